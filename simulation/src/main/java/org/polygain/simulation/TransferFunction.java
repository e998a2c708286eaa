package org.polygain.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Eigenvalues;

/**
 * One entry of C·(sI − A)⁻¹·B + D, or the same in z. Its coefficients are computed exactly and
 * rounded once.
 *
 * @param numerator from the highest power down, with no leading zero
 * @param denominator the same, beginning with 1
 */
public record TransferFunction(List<Double> numerator, List<Double> denominator) {
  /** Longer polynomials, or more of them, are of no use to a reader, and dear to find exactly. */
  private static final int MOST_STATES = 12;

  private static final int MOST_ENTRIES = 16;

  /** How much the rounding of the coefficients may change the response, as a share of it. */
  private static final double ACCURACY = 1e-8;

  /** The response is tested this little off the frequency axis, on which it may be 0 or ∞. */
  private static final double DAMPING = 1e-3;

  /** A discrete pole this near 1 is an integrator, and sets no frequency. */
  private static final double INTEGRATOR = 1e-12;

  /** Copies the lists. */
  public TransferFunction {
    numerator = List.copyOf(numerator);
    denominator = List.copyOf(denominator);
  }

  /**
   * Returns the entries of a system, row by row, if it is small and their coefficients hold its
   * response to eight digits. Each has only the states that lie between its input and its output.
   */
  public static Optional<List<List<TransferFunction>>> of(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, boolean discrete) {
    if (a.numRows > MOST_STATES || d.getNumElements() > MOST_ENTRIES) {
      return Optional.empty();
    }
    Map<List<Integer>, Resolvent> resolvents = new HashMap<>();
    List<List<TransferFunction>> rows = new ArrayList<>();
    for (int i = 0; i < d.numRows; i++) {
      List<TransferFunction> row = new ArrayList<>();
      for (int j = 0; j < d.numCols; j++) {
        Resolvent resolvent =
            resolvents.computeIfAbsent(between(a, b, c, i, j), states -> new Resolvent(a, states));
        TransferFunction entry = resolvent.entry(b, c, d, i, j);
        if (!resolvent.testPoints(discrete).stream().allMatch(entry::isAccurateAt)) {
          return Optional.empty();
        }
        row.add(entry);
      }
      rows.add(List.copyOf(row));
    }
    return Optional.of(List.copyOf(rows));
  }

  private static List<Integer> between(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, int output, int input) {
    int n = a.numRows;
    List<Integer> states =
        reached(n, k -> b.get(k, input) != 0, (from, to) -> a.get(to, from) != 0);
    states.retainAll(reached(n, k -> c.get(output, k) != 0, (from, to) -> a.get(from, to) != 0));
    return states.stream().sorted().toList();
  }

  private static List<Integer> reached(
      int count, IntPredicate start, BiPredicate<Integer, Integer> leads) {
    List<Integer> found = new ArrayList<>(IntStream.range(0, count).filter(start).boxed().toList());
    for (int next = 0; next < found.size(); next++) {
      for (int to = 0; to < count; to++) {
        if (leads.test(found.get(next), to) && !found.contains(to)) {
          found.add(to);
        }
      }
    }
    return found;
  }

  private boolean isAccurateAt(Complex_F64 point) {
    return isAccurate(numerator, point) && isAccurate(denominator, point);
  }

  /** Rounding changes a polynomial's value by a share of the sum of its terms' sizes. */
  private static boolean isAccurate(List<Double> polynomial, Complex_F64 point) {
    Complex_F64 value = new Complex_F64();
    double terms = 0;
    for (double coefficient : polynomial) {
      value = value.times(point).plus(new Complex_F64(coefficient, 0));
      terms = terms * point.getMagnitude() + Math.abs(coefficient);
    }
    return Double.isFinite(terms)
        && Math.ulp(1.0) * terms <= ACCURACY * Math.hypot(value.real, value.imaginary);
  }

  /** The determinant and the adjugate of sI − A on some states, by Faddeev and LeVerrier. */
  private static final class Resolvent {
    private final List<Integer> states;
    private final DMatrixRMaj a;
    private final List<BigDecimal> determinant = new ArrayList<>(List.of(BigDecimal.ONE));
    private final List<BigDecimal[][]> adjugate = new ArrayList<>();

    Resolvent(DMatrixRMaj whole, List<Integer> states) {
      this.states = states;
      int n = states.size();
      a = new DMatrixRMaj(n, n);
      BigDecimal[][] term = new BigDecimal[n][n];
      for (int i = 0; i < n; i++) {
        Arrays.fill(term[i], BigDecimal.ZERO);
        for (int j = 0; j < n; j++) {
          a.set(i, j, whole.get(states.get(i), states.get(j)));
        }
      }
      for (int k = 1; k <= n; k++) {
        for (int i = 0; i < n; i++) {
          term[i][i] = term[i][i].add(determinant.get(k - 1));
        }
        adjugate.add(term);
        term = timesA(term);
        BigDecimal trace = BigDecimal.ZERO;
        for (int i = 0; i < n; i++) {
          trace = trace.add(term[i][i]);
        }
        // The quotient is a sum of products of A's entries, so the division is exact.
        determinant.add(trace.divide(BigDecimal.valueOf(-k)));
      }
    }

    private BigDecimal[][] timesA(BigDecimal[][] right) {
      int n = right.length;
      BigDecimal[][] product = new BigDecimal[n][n];
      for (int i = 0; i < n; i++) {
        Arrays.fill(product[i], BigDecimal.ZERO);
        for (int k = 0; k < n; k++) {
          BigDecimal factor = new BigDecimal(a.get(i, k));
          for (int j = 0; j < n; j++) {
            product[i][j] = product[i][j].add(factor.multiply(right[k][j]));
          }
        }
      }
      return product;
    }

    TransferFunction entry(DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, int output, int input) {
      int n = states.size();
      List<BigDecimal> numerator = new ArrayList<>();
      for (int k = 0; k <= n; k++) {
        BigDecimal sum = new BigDecimal(d.get(output, input)).multiply(determinant.get(k));
        for (int i = 0; i < n && k > 0; i++) {
          for (int j = 0; j < n; j++) {
            BigDecimal ends =
                new BigDecimal(c.get(output, states.get(i)))
                    .multiply(new BigDecimal(b.get(states.get(j), input)));
            sum = sum.add(ends.multiply(adjugate.get(k - 1)[i][j]));
          }
        }
        if (sum.signum() != 0 || !numerator.isEmpty() || k == n) {
          numerator.add(sum);
        }
      }
      return new TransferFunction(rounded(numerator), rounded(determinant));
    }

    /** A coefficient that is too small for a double becomes NaN, which no test point accepts. */
    private static List<Double> rounded(List<BigDecimal> exact) {
      return exact.stream()
          .map(
              value ->
                  value.signum() != 0 && Math.abs(value.doubleValue()) < Double.MIN_NORMAL
                      ? Double.NaN
                      : value.doubleValue())
          .toList();
    }

    /** Returns points beside the frequency axis, at and around each pole's frequency. */
    List<Complex_F64> testPoints(boolean discrete) {
      DoubleStream rates =
          (states.isEmpty() ? List.<Complex_F64>of() : Eigenvalues.of(a))
              .stream()
                  .mapToDouble(pole -> discrete ? perSample(pole) : pole.getMagnitude())
                  .filter(rate -> rate > (discrete ? INTEGRATOR : 0));
      return DoubleStream.concat(rates, DoubleStream.of(1))
          .flatMap(rate -> DoubleStream.of(rate / 10, rate / 3, rate, 3 * rate, 10 * rate))
          .mapToObj(omega -> point(discrete ? Math.min(omega, Math.PI) : omega, discrete))
          .toList();
    }

    private static double perSample(Complex_F64 pole) {
      return Math.hypot(Math.log(pole.getMagnitude()), Math.atan2(pole.imaginary, pole.real));
    }

    private static Complex_F64 point(double omega, boolean discrete) {
      double radius = Math.exp(DAMPING * omega);
      return discrete
          ? new Complex_F64(radius * Math.cos(omega), radius * Math.sin(omega))
          : new Complex_F64(DAMPING * omega, omega);
    }
  }
}
