package org.polygain.synthesis.internal.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.StateUnits;
import org.polygain.synthesis.internal.model.Structure;

/**
 * Finds modes that no allowed gain moves. A mode that stays put under generic gains stays put under
 * all of them (Wang and Davison, 1973); with a full gain these are the uncontrollable modes.
 *
 * <p>A mode counts only if it stays put to within rounding, however strong the gain, both in
 * balanced units and in the user's. A weak coupling is no evidence that there is none.
 */
public final class FixedModes {
  /** An unstable mode of a vertex that no allowed gain moves. */
  public record Unstable(Vertex vertex, Complex_F64 mode) {}

  /** So many vertices are tried, besides the centre and the suspects. */
  public static final int MOST_VERTICES = 256;

  /**
   * The sizes of B2·K that are tried, relative to A. Paths through fast lags need the large ones.
   */
  private static final double[] STRENGTHS = {1, 1e-2, 1e2, 1e-5, 1e4, 1e6, 1e9, 1e12, 1e16, 1e20};

  /** A change of the closed loop by this share of its size is rounding. */
  private static final double ROUNDING = 1e-13;

  /** Rounding can scatter a repeated pole by this share of the loop's size. */
  private static final double SCATTER = 1e-4;

  /** A balanced closed loop, and the size of the terms that made it. */
  private record Loop(DMatrixRMaj a, double size, List<Complex_F64> poles) {}

  private final Plant plant;
  private final Structure structure;
  private final SplittableRandom random = new SplittableRandom(1);

  private FixedModes(Plant plant, Structure structure) {
    this.plant = plant;
    this.structure = structure;
  }

  /** Returns an unstable fixed mode of the centre, of a suspect or of one of the first vertices. */
  public static Optional<Unstable> unstable(
      Specification specification, Collection<BigInteger> suspects, BooleanSupplier stop) {
    Polytope polytope = specification.polytope();
    List<BigInteger> indices = new ArrayList<>(List.of(Polytope.CENTRE));
    indices.addAll(suspects);
    LongStream.range(0, polytope.vertexCount().min(BigInteger.valueOf(MOST_VERTICES)).longValue())
        .forEach(index -> indices.add(BigInteger.valueOf(index)));
    return indices.stream()
        .distinct()
        .takeWhile(index -> !stop.getAsBoolean())
        .map(polytope::vertexOrCentre)
        .flatMap(vertex -> unstable(vertex, specification.structure()).stream())
        .findFirst();
  }

  public static Optional<Unstable> unstable(Vertex vertex, Structure structure) {
    return outside(Region.stable(vertex.plant()), vertex.plant(), structure).stream()
        .findFirst()
        .map(mode -> new Unstable(vertex, mode));
  }

  /** Returns the fixed modes that are not inside a region. */
  public static List<Complex_F64> outside(Region region, Plant plant, Structure structure) {
    return new FixedModes(plant, structure).outside(region);
  }

  private List<Complex_F64> outside(Region region) {
    double[] balanced = StateUnits.of(plant);
    double[] given = DoubleStream.generate(() -> 1).limit(balanced.length).toArray();
    List<Complex_F64> modes = closed(balanced, 1).map(this::candidates).orElseGet(ArrayList::new);
    modes.removeIf(mode -> region.holds(mode, ROUNDING * mode.getMagnitude()));
    for (double strength : STRENGTHS) {
      for (double[] units : List.of(balanced, given)) {
        if (!modes.isEmpty()) {
          closed(units, strength).ifPresent(loop -> modes.removeIf(mode -> !isPole(mode, loop)));
        }
      }
    }
    return modes;
  }

  /** Returns the poles. One whose sign is lost in rounding is kept only as an exact integrator. */
  private List<Complex_F64> candidates(Loop loop) {
    List<Complex_F64> modes = new ArrayList<>(loop.poles());
    if (plant.sampleTime().isEmpty()) {
      modes.removeIf(mode -> mode.getMagnitude() <= ROUNDING * loop.size());
      if (isSingular(loop.a())) {
        modes.add(0, new Complex_F64(0, 0));
      }
    }
    return modes;
  }

  /** Tests by the Bauer–Skeel condition number, which tells a slow mode from an integrator. */
  private static boolean isSingular(DMatrixRMaj a) {
    return Dense.solve(a, Mat.identity(a.numRows))
        .flatMap(inverse -> Dense.finite(Dense.times(Mat.magnitudes(inverse), Mat.magnitudes(a))))
        .map(product -> Eigenvalues.radius(product) * ROUNDING >= 1)
        .orElse(true);
  }

  private static boolean isPole(Complex_F64 mode, Loop loop) {
    double distance =
        loop.poles().stream()
            .mapToDouble(pole -> pole.minus(mode).getMagnitude())
            .min()
            .orElseThrow();
    if (distance <= ROUNDING * loop.size() || distance > SCATTER * loop.size()) {
      return distance <= ROUNDING * loop.size();
    }
    DMatrixRMaj real = Dense.shifted(loop.a(), -mode.real);
    DMatrixRMaj imaginary = Dense.scaled(mode.imaginary, Mat.identity(real.numRows));
    double[] singular =
        SingularOps_DDRM.singularValues(
            Dense.blocks(real, imaginary, Dense.scaled(-1, imaginary), real));
    return singular[singular.length - 1] <= ROUNDING * loop.size();
  }

  /** Closes the loop by a random allowed gain, whose entries are alike in the given units. */
  private Optional<Loop> closed(double[] units, double strength) {
    DMatrixRMaj a = inUnits(plant.matrix(Plant.Part.A), units, true);
    DMatrixRMaj b = inUnits(plant.matrix(Plant.Part.B2), units, false);
    DMatrixRMaj basis = structure.toBasis().copy();
    CommonOps_DDRM.multCols(basis, units);
    DMatrixRMaj gain = structure.unitGain(plant, units);
    CommonOps_DDRM.apply(gain, size -> random.nextDouble(-strength, strength) * size);
    DMatrixRMaj closed = Dense.plus(a, -1, Dense.times(b, gain, basis));
    DMatrixRMaj feedback =
        Dense.times(Mat.magnitudes(b), Mat.magnitudes(gain), Mat.magnitudes(basis));
    return Dense.finite(Mat.sum(Mat.magnitudes(a), feedback))
        .map(
            terms -> {
              DMatrixRMaj even = inUnits(closed, Balancing.balance(terms), true);
              return new Loop(even, Mat.norm(terms), Eigenvalues.of(even));
            });
  }

  private static DMatrixRMaj inUnits(DMatrixRMaj matrix, double[] units, boolean square) {
    CommonOps_DDRM.divideRows(units, matrix);
    if (square) {
      CommonOps_DDRM.multCols(matrix, units);
    }
    return matrix;
  }
}
