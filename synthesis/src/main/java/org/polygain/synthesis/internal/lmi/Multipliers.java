package org.polygain.synthesis.internal.lmi;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.internal.algebra.Mat;

/** The entries of each Λ of {@link Petersen}, among the own unknowns of a certificate. */
public final class Multipliers {
  private Multipliers() {}

  /** Returns the name of an entry, within its constraint. The space keeps it from a user's own. */
  static String name(int ordinal, int row, int column) {
    return "multiplier " + ordinal + "," + Math.max(row, column) + "," + Math.min(row, column);
  }

  /** Returns Λ of each inequality that has one, in the order of the inequalities. */
  public static Map<Inequality, DMatrixRMaj> of(Certificate certificate) {
    Map<Inequality, DMatrixRMaj> all = new TreeMap<>();
    certificate.own().keySet().stream()
        .map(Pattern.compile("(\\d+):multiplier (\\d+),0,0")::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new Inequality(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))
        .forEach(inequality -> all.put(inequality, of(certificate, inequality)));
    return all;
  }

  private static DMatrixRMaj of(Certificate certificate, Inequality inequality) {
    String prefix = inequality.constraint() + ":";
    int order = 0;
    while (certificate.own().containsKey(prefix + name(inequality.ordinal(), order, order))) {
      order++;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    for (int k = 0; k < order * order; k++) {
      String name = prefix + name(inequality.ordinal(), k / order, k % order);
      matrix.set(k, certificate.own().getOrDefault(name, Mat.scalar(0)).get(0));
    }
    return matrix;
  }
}
