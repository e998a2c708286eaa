package org.polygain.cuttingplane;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cuts of the LP, each with the last round in which it was new or in the basis. */
final class CutPool {
  // While the LP's optimum stands still, a dropped cut can come back for ever.
  private static final int PATIENCE_WITHOUT_PROGRESS = 10;

  private final Map<Cut, Integer> lastUsed = new LinkedHashMap<>();
  private final long patience;
  private int round;
  private int added;
  private double lastOptimum = Double.NEGATIVE_INFINITY;

  /** Makes a pool that keeps a slack cut for so many rounds, or for ever if that is 0. */
  CutPool(int pruneAfter) {
    patience = pruneAfter == 0 ? Integer.MAX_VALUE : pruneAfter;
  }

  Collection<Cut> cuts() {
    return lastUsed.keySet();
  }

  /** Returns how many cuts were ever added. */
  int added() {
    return added;
  }

  void add(List<Cut> cuts) {
    cuts.forEach(cut -> lastUsed.put(cut, round));
    added += cuts.size();
  }

  /** Ends a round whose LP had this basis and optimum, and drops the cuts long out of use. */
  void prune(Collection<Cut> basic, double optimum) {
    round++;
    basic.forEach(cut -> lastUsed.put(cut, round));
    long allowed = optimum > lastOptimum ? patience : PATIENCE_WITHOUT_PROGRESS * patience;
    lastOptimum = optimum;
    lastUsed.values().removeIf(used -> round - used > allowed);
  }
}
