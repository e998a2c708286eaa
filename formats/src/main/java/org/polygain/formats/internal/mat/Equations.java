package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.mat.MatSystem.Dynamics;
import org.polygain.formats.internal.mat.MatSystem.Fraction;
import org.polygain.formats.internal.mat.MatSystem.Fractions;
import org.polygain.formats.internal.mat.MatSystem.Matrices;

/** Reads a model's matrices, polynomials or roots, under whichever names its class gives them. */
final class Equations {
  /** MATLAB's own test for a conjugate pair, in cplxpair, is as strict. */
  private static final double PAIR_TOLERANCE = 100 * Math.ulp(1.0);

  private static final String COMPLEX =
      "it has complex coefficients; save a real realization of the plant";

  private Equations() {}

  /** Reads the matrices that have five names, in the order A, B, C, D, E. */
  static Dynamics matrices(Properties data, String... names) {
    Map<String, DMatrixRMaj> matrices = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      if (data.has(names[i])) {
        matrices.put("ABCDE".substring(i, i + 1), data.matrix(names[i]));
      }
    }
    return new Matrices(matrices);
  }

  /**
   * Reads polynomials.
   *
   * @param inverse whether they are in rising powers of 1/z
   */
  static Dynamics polynomials(Properties data, String num, String den, boolean inverse) {
    List<List<List<Complex_F64>>> above = data.vectors(num);
    List<List<List<Complex_F64>>> below = data.vectors(den);
    checkAlike(data, den, above, below.size(), below.get(0).size());
    return fractions(
        above,
        (i, j) -> {
          List<Double> top = real(data, above.get(i).get(j));
          List<Double> bottom = real(data, below.get(i).get(j));
          int length = inverse ? Math.max(top.size(), bottom.size()) : 0;
          if (top.isEmpty() || bottom.isEmpty()) {
            throw data.unknown(top.isEmpty() ? num : den);
          }
          return new Fraction(List.of(padded(top, length)), List.of(padded(bottom, length)));
        });
  }

  /** Reads zeros, poles and gains, which stay in factors: one polynomial would lose digits. */
  static Dynamics roots(Properties data, String zeros, String poles, String gain) {
    List<List<List<Complex_F64>>> above = data.vectors(zeros);
    List<List<List<Complex_F64>>> below = data.vectors(poles);
    DMatrixRMaj gains = data.matrix(gain);
    checkAlike(data, poles, above, below.size(), below.get(0).size());
    checkAlike(data, gain, above, gains.numRows, gains.numCols);
    return fractions(
        above,
        (i, j) -> {
          List<List<Double>> top = factors(data, above.get(i).get(j));
          top.add(0, List.of(gains.get(i, j)));
          return new Fraction(top, factors(data, below.get(i).get(j)));
        });
  }

  /** Returns a continuous model whose unit of time is so many seconds, in seconds. */
  static Dynamics inSeconds(Dynamics dynamics, double unit) {
    if (dynamics instanceof Matrices model) {
      Map<String, DMatrixRMaj> scaled = new LinkedHashMap<>();
      model.byName().forEach((name, matrix) -> scaled.put(name, matrix.copy()));
      for (String rate : List.of("A", "B")) {
        CommonOps_DDRM.divide(scaled.getOrDefault(rate, new DMatrixRMaj(0, 0)), unit);
      }
      return new Matrices(scaled);
    }
    List<List<Fraction>> rows = ((Fractions) dynamics).rows();
    return fractions(
        rows,
        (i, j) ->
            new Fraction(
                inSeconds(rows.get(i).get(j).above(), unit),
                inSeconds(rows.get(i).get(j).below(), unit)));
  }

  private static List<List<Double>> inSeconds(List<List<Double>> factors, double unit) {
    List<List<Double>> scaled = new ArrayList<>();
    for (List<Double> factor : factors) {
      List<Double> coefficients = new ArrayList<>();
      for (int k = 0; k < factor.size(); k++) {
        coefficients.add(factor.get(k) * Math.pow(unit, factor.size() - 1 - k));
      }
      scaled.add(coefficients);
    }
    return scaled;
  }

  static boolean isStatic(Dynamics dynamics) {
    return dynamics instanceof Matrices model
        ? !model.byName().containsKey("A")
        : ((Fractions) dynamics)
            .rows().stream()
                .flatMap(List::stream)
                .allMatch(entry -> isConstant(entry.above()) && isConstant(entry.below()));
  }

  private static boolean isConstant(List<List<Double>> factors) {
    return factors.stream().allMatch(factor -> factor.size() == 1);
  }

  private static <T> Fractions fractions(
      List<List<T>> like, BiFunction<Integer, Integer, Fraction> entry) {
    List<List<Fraction>> rows = new ArrayList<>();
    for (int i = 0; i < like.size(); i++) {
      List<Fraction> row = new ArrayList<>();
      for (int j = 0; j < like.get(i).size(); j++) {
        row.add(entry.apply(i, j));
      }
      rows.add(row);
    }
    return new Fractions(rows);
  }

  private static <T> void checkAlike(
      Properties data, String name, List<List<T>> like, int rows, int columns) {
    if (like.size() != rows || like.get(0).size() != columns) {
      throw data.unknown(name);
    }
  }

  private static List<Double> real(Properties data, List<Complex_F64> coefficients) {
    if (coefficients.stream().anyMatch(coefficient -> coefficient.imaginary != 0)) {
      throw data.error(COMPLEX);
    }
    return coefficients.stream().map(Complex_F64::getReal).toList();
  }

  private static List<Double> padded(List<Double> coefficients, int length) {
    List<Double> padded = new ArrayList<>(coefficients);
    padded.addAll(Collections.nCopies(Math.max(0, length - padded.size()), 0.0));
    return padded;
  }

  /** Returns a linear factor for each real root, and a quadratic one for each conjugate pair. */
  private static List<List<Double>> factors(Properties data, List<Complex_F64> roots) {
    List<Complex_F64> left = new ArrayList<>(roots);
    List<List<Double>> factors = new ArrayList<>();
    while (!left.isEmpty()) {
      Complex_F64 root = left.remove(0);
      double slack = PAIR_TOLERANCE * Math.hypot(root.real, root.imaginary);
      if (Math.abs(root.imaginary) <= slack) {
        factors.add(List.of(1.0, -root.real));
        continue;
      }
      Complex_F64 twin =
          left.stream()
              .min(Comparator.comparingDouble(other -> fromConjugate(root, other)))
              .filter(other -> fromConjugate(root, other) <= slack)
              .orElseThrow(() -> data.error(COMPLEX));
      left.remove(twin);
      double product = root.real * twin.real - root.imaginary * twin.imaginary;
      factors.add(List.of(1.0, -(root.real + twin.real), product));
    }
    return factors;
  }

  private static double fromConjugate(Complex_F64 root, Complex_F64 other) {
    return Math.hypot(root.real - other.real, root.imaginary + other.imaginary);
  }
}
