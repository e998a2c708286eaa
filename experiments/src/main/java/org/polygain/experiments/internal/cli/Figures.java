package org.polygain.experiments.internal.cli;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.reports.internal.Numbers;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Plant;

/** Numbers as a summary shows them, in ASCII. */
final class Figures {
  private static final int DIGITS = 6;
  private static final int COLUMNS_AT_A_TIME = 8;

  private Figures() {}

  static String nearest(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : value > 0 ? "inf" : "-inf";
    }
    return Numbers.significant(value, digits);
  }

  /** Returns how far a bound is above its lower bound, in percent of the latter, rounded up. */
  static String gap(double bound, double lowerBound) {
    double percent = Math.min(Double.MAX_VALUE, 100 * Math.max(0, bound / lowerBound - 1));
    BigDecimal up = BigDecimal.valueOf(percent).round(new MathContext(2, RoundingMode.CEILING));
    return nearest(up.doubleValue(), 2) + "%";
  }

  /** Returns the time of a job and, if any solver ran, their iterations. */
  static String effort(double seconds, long iterations, List<String> solvers) {
    String time = nearest(seconds, seconds < 1 ? 2 : 3) + " s";
    String work = Numbers.count(iterations, "iteration") + " of " + String.join(" and ", solvers);
    return solvers.isEmpty() ? time : time + ", " + work;
  }

  /**
   * Returns the extreme closed-loop poles of some plants. The slowest decays least. The fastest is
   * farthest from 0, or in discrete time nearest to it.
   */
  static String poles(List<Plant> plants, ControlLaw law) {
    List<Complex_F64> poles = new ArrayList<>();
    plants.forEach(plant -> poles.addAll(law.closedLoop(plant).poles()));
    Comparator<Complex_F64> size = Comparator.comparingDouble(Complex_F64::getMagnitude);
    boolean discrete = plants.get(0).sampleTime().isPresent();
    Complex_F64 slowest =
        Collections.max(poles, discrete ? size : Comparator.comparingDouble(Complex_F64::getReal));
    Complex_F64 fastest = Collections.max(poles, discrete ? size.reversed() : size);
    // Near the unit circle it takes more digits to see that a pole is inside.
    int digits = discrete ? 6 : 4;
    return "slowest " + pole(slowest, digits) + ", fastest " + pole(fastest, digits);
  }

  private static String pole(Complex_F64 pole, int digits) {
    String pair = " +/- " + nearest(Math.abs(pole.imaginary), digits) + "j";
    return nearest(pole.real, digits) + (pole.imaginary == 0 ? "" : pair);
  }

  /** Returns a count, as a power of two where it is a large one. */
  static String count(BigInteger value) {
    return value.bitCount() == 1 && value.bitLength() > 17
        ? "2^" + (value.bitLength() - 1)
        : value.toString();
  }

  /** Returns a matrix with its columns aligned, a few at a time if it is wide. */
  static String matrix(DMatrixRMaj matrix) {
    int width = 0;
    for (int i = 0; i < matrix.getNumElements(); i++) {
      width = Math.max(width, nearest(matrix.get(i), DIGITS).length() + 2);
    }
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < matrix.numCols; first += COLUMNS_AT_A_TIME) {
      int end = Math.min(matrix.numCols, first + COLUMNS_AT_A_TIME);
      if (matrix.numCols > COLUMNS_AT_A_TIME) {
        text.append(end > first + 1 ? "  columns " + (first + 1) + " to " : "  column ");
        text.append(end).append('\n');
      }
      for (int row = 0; row < matrix.numRows; row++) {
        for (int column = first; column < end; column++) {
          String entry = nearest(matrix.get(row, column), DIGITS);
          text.append(" ".repeat(width - entry.length())).append(entry);
        }
        text.append('\n');
      }
    }
    return text.toString();
  }
}
