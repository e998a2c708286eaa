package org.polygain.interiorpoint;

import java.util.Arrays;

/** Notices when a run no longer nears an optimum or a ray. */
final class StallWatch {
  private static final double NOTABLE_DECREASE = 0.95;

  /** The iterations allowed without progress of any kind. */
  private static final int PATIENCE = 6;

  /** Those allowed with progress in the embedding alone, as on the way to a distant optimum. */
  private static final int LONG_PATIENCE = 25;

  private final double[] records = new double[4];
  private int sinceNearerAnAnswer;
  private int sinceAnyProgress;

  StallWatch() {
    Arrays.fill(records, Double.POSITIVE_INFINITY);
  }

  /** Takes the residuals of the next iterate. */
  boolean seesStall(Residuals residuals) {
    boolean nearer = isRecord(0, residuals.optimalityError());
    nearer |= isRecord(1, residuals.infeasibilityError());
    nearer |= isRecord(2, residuals.unboundednessError());
    sinceNearerAnAnswer = nearer ? 0 : sinceNearerAnAnswer + 1;
    sinceAnyProgress = isRecord(3, residuals.embeddingError()) || nearer ? 0 : sinceAnyProgress + 1;
    return sinceAnyProgress >= PATIENCE || sinceNearerAnAnswer >= LONG_PATIENCE;
  }

  private boolean isRecord(int kind, double error) {
    boolean lower = error < NOTABLE_DECREASE * records[kind];
    records[kind] = lower ? error : records[kind];
    return lower;
  }
}
