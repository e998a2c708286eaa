package org.polygain.synthesis.internal.lmi;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.algebra.Mat;

/** The entries of each Λ of {@link Petersen}, among the own unknowns of a certificate. */
public final class Multipliers {
  private static final String WORD = "multiplier ";

  private Multipliers() {}

  /** Returns the name of an entry, within its constraint. The space keeps it from a user's own. */
  static String name(int ordinal, int row, int column) {
    return WORD + ordinal + "," + Math.max(row, column) + "," + Math.min(row, column);
  }

  /** Returns the ε of a point whose goal is stability; zero if it has none. */
  public static double ofStability(Map<String, DMatrixRMaj> own) {
    return own.getOrDefault("0:" + name(0, 0, 0), Mat.scalar(0)).get(0);
  }

  /**
   * Returns the multipliers of such a point, for a cost and an X that is so many times as large.
   */
  public static Map<String, DMatrixRMaj> forCost(
      DesignConstraint cost, Map<String, DMatrixRMaj> own, double scale) {
    Map<String, DMatrixRMaj> scaled = new TreeMap<>();
    own.forEach(
        (name, value) -> {
          if (name.contains(":" + WORD)) {
            boolean ofGramian = cost instanceof H2Cost && name.startsWith("0:");
            scaled.put(
                ofGramian ? "0:" + name(H2Cost.GRAMIAN, 0, 0) : name, Dense.scaled(scale, value));
          }
        });
    return scaled;
  }

  /** Returns Λ of each inequality that has one, in the order of the inequalities. */
  public static Map<Inequality, DMatrixRMaj> of(Certificate certificate) {
    Map<Inequality, DMatrixRMaj> all = new TreeMap<>();
    certificate.own().keySet().stream()
        .map(Pattern.compile("(\\d+):" + WORD + "(\\d+),0,0")::matcher)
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
