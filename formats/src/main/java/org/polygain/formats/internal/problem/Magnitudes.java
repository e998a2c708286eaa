package org.polygain.formats.internal.problem;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.Realization;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.UncertainPlant;

/**
 * Refuses a plant whose squares or products leave the doubles. A matrix is as large as its largest
 * entry, so a tiny entry beside others is harmless.
 */
final class Magnitudes {
  /** A design squares a size, and multiplies that by its own scales and tolerances. */
  private static final int MAX_EXPONENT = 135;

  /** Of a box, the centre and the outermost corners show the size. */
  private static final int CORNERS = 4;

  private final Map<Part, Double> sizes = new EnumMap<>(Part.class);
  private final Fields top;

  private Magnitudes(Fields top) {
    this.top = top;
  }

  /** Checks a plant, of which so many vertices were listed one by one. */
  static void check(UncertainPlant plant, int listed, Fields top) {
    Magnitudes magnitudes = new Magnitudes(top);
    BigInteger last = plant.vertexCount().subtract(BigInteger.ONE);
    magnitudes.add(plant.centre());
    magnitudes.add(plant.vertex(last).plant());
    int count = last.min(BigInteger.valueOf(Math.max(listed, CORNERS))).intValue();
    for (int i = 0; i < count; i++) {
      magnitudes.add(plant.vertex(BigInteger.valueOf(i)).plant());
    }
    magnitudes.check(plant.centre().sampleTime().isPresent());
  }

  static void check(Realization system, Node node) {
    Stream.of(system.a(), system.b(), system.c(), system.d())
        .forEach(grid -> checked(Grids.middle(grid), node));
  }

  /** Returns a matrix, unless its square leaves the doubles. */
  static DMatrixRMaj checked(DMatrixRMaj matrix, Node node) {
    checked(CommonOps_DDRM.elementMaxAbs(matrix), node);
    return matrix;
  }

  static double checked(double size, Node node) {
    if (isAbsurd(Math.log10(size))) {
      throw node.error(complaint("it", Math.log10(size)));
    }
    return size;
  }

  private void add(Plant plant) {
    for (Part part : Part.values()) {
      sizes.merge(part, CommonOps_DDRM.elementMaxAbs(plant.matrix(part)), Math::max);
    }
  }

  private void check(boolean discrete) {
    for (Part part : Part.values()) {
      // Beside the rest of its equation, these are as good as zero when they are tiny.
      boolean negligible =
          part == Part.D11
              || (part == Part.A && discrete)
              || (part == Part.D && exponent(Part.C) >= -MAX_EXPONENT);
      if (!negligible || exponent(part) > 0) {
        refuse(part, "its largest entry", exponent(part));
      }
    }
    double rate = discrete ? Math.max(0, exponent(Part.A)) : exponent(Part.A);
    Part output = exponent(Part.C) >= exponent(Part.D) ? Part.C : Part.D;
    double level = exponent(Part.B1) + exponent(output);
    refuse(Part.B1, "the product of B1 and " + output, level);
    if (Double.isFinite(rate)) {
      refuse(Part.B1, "gamma, as B1 times " + output + " over A suggests it,", level - rate);
      refuse(Part.B2, "the gain, as A over B2 suggests it,", rate - exponent(Part.B2));
    }
  }

  private double exponent(Part part) {
    return Math.log10(sizes.getOrDefault(part, 0.0));
  }

  private void refuse(Part part, String what, double exponent) {
    if (isAbsurd(exponent)) {
      String weight = part == Part.C ? "Q" : part == Part.D ? "R" : part.name();
      String complaint = complaint(what, exponent);
      throw top.get(part.name())
          .or(() -> top.get(weight))
          .map(node -> node.error(complaint))
          .orElseGet(() -> top.error(part + ": " + complaint));
    }
  }

  /** A matrix of zeros has an infinite exponent, and is fine. */
  private static boolean isAbsurd(double exponent) {
    return Double.isFinite(exponent) && Math.abs(exponent) > MAX_EXPONENT;
  }

  private static String complaint(String what, double exponent) {
    return String.format(
        Locale.ROOT,
        "%s is of the order of 1e%d, too %s to be squared in double precision; choose units that"
            + " bring it between 1e-%d and 1e%d",
        what,
        Math.round(exponent),
        exponent > 0 ? "large" : "small",
        MAX_EXPONENT,
        MAX_EXPONENT);
  }
}
