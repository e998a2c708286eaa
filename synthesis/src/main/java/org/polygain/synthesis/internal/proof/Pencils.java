package org.polygain.synthesis.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Blocks;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.Inequality;
import org.polygain.synthesis.internal.lmi.Numbers;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Axis;
import org.polygain.synthesis.internal.model.BoxPolytope;
import org.polygain.synthesis.internal.model.Polytope;

/**
 * Turns the certificate's inequalities into well-scaled pencils of doubles with proven errors.
 *
 * <p>The scaling is a congruence. It need not be accurate: if G·F·G' is positive definite for any
 * square G, so is F.
 */
public final class Pencils {
  /** An allowance this small may as well be the same in all directions. */
  private static final double NEGLIGIBLE = 1e-11;

  /** About the work of enclosing one vertex, which decides whether threads pay. */
  private static final double FLOPS_PER_STATE_CUBED = 400;

  private final Specification specification;
  private final Numbers numbers;
  private final Schedule schedule;
  private final Map<Plant.Part, Ball> rounding = new EnumMap<>(Plant.Part.class);
  private final Map<Plant.Part, Ball> toCentre = new EnumMap<>(Plant.Part.class);
  private final Map<Inequality, Blocks<Ball>> atCentre;
  private final Map<Inequality, List<Ball>> congruences = new TreeMap<>();
  private final Map<Inequality, DMatrixRMaj> allowances = new TreeMap<>();
  private final Map<Inequality, double[]> tenderness = new TreeMap<>();
  private final Plant plant;

  /** Returns pencils for a search, with no allowance for those who check in plain doubles. */
  public static Pencils forSearch(
      Specification specification, Numbers numbers, double floor, Schedule schedule) {
    return new Pencils(specification, numbers, floor, List.of(), schedule);
  }

  /**
   * Evaluates the inequalities at the polytope's centre.
   *
   * @param floor below this share of a diagonal block's size, directions are not scaled up
   * @param jitters every inequality must have as much to spare as these move it
   */
  Pencils(
      Specification specification,
      Numbers numbers,
      double floor,
      List<Jitter> jitters,
      Schedule schedule) {
    this.specification = specification;
    this.numbers = numbers;
    this.schedule = schedule;
    specification
        .polytope()
        .rounding()
        .forEach((part, radii) -> rounding.put(part, Ball.within(radii)));
    toCentre.putAll(rounding);
    plant =
        specification.polytope() instanceof BoxPolytope box
            ? box.base()
            : specification.polytope().centre();
    if (specification.polytope() instanceof BoxPolytope box) {
      for (Axis axis : box.axes()) {
        if (axis.low() != -axis.high()) {
          move(toCentre, plant, axis, Ball.exactly(axis.high()).plus(Ball.exactly(axis.low())));
        }
      }
    }
    atCentre = specification.checked(numbers, plant, toCentre::get);
    atCentre.forEach(
        (inequality, blocks) -> congruences.put(inequality, congruence(blocks, floor)));
    atCentre.forEach(
        (inequality, blocks) -> tenderness.put(inequality, tenderness(inequality, blocks)));
    jitters.forEach(this::allowFor);
  }

  /**
   * Returns how little room each row has: the root of the inverse's diagonal. Any positive numbers
   * are sound, so the diagonal itself serves where no rounding of the plant makes the radii matter.
   */
  private double[] tenderness(Inequality inequality, Blocks<Ball> blocks) {
    Optional<DMatrixRMaj> root =
        rounding.isEmpty()
            ? Optional.empty()
            : Dense.cholesky(scaled(inequality, blocks::block).matrix()).map(Dense::invertLower);
    double[] sizes = new double[blocks.order()];
    for (int i = 0; i < blocks.count(); i++) {
      int first = blocks.offset(i);
      DMatrixRMaj block = blocks.block(i, i).rounded();
      DMatrixRMaj factor = Objects.requireNonNull(congruences.get(inequality)).get(i).rounded();
      Optional<DMatrixRMaj> columns =
          root.map(
              each -> Dense.times(Mat.block(each, 0, each.numRows, first, factor.numRows), factor));
      for (int k = 0; k < block.numRows; k++) {
        sizes[first + k] =
            columns.isPresent()
                ? Mat.norm(CommonOps_DDRM.extractColumn(columns.get(), k, null))
                : 1 / Math.sqrt(Math.abs(block.get(k, k)));
      }
    }
    return sizes;
  }

  private void allowFor(Jitter jitter) {
    Map<Plant.Part, Ball> offset = new EnumMap<>(toCentre);
    jitter.offset().forEach((part, noise) -> offset.merge(part, noise, Ball::plus));
    for (var moved : specification.checked(jitter.numbers(), plant, offset::get).entrySet()) {
      Inequality inequality = moved.getKey();
      DMatrixRMaj centre = scaled(inequality, blocks(atCentre, inequality)::block).matrix();
      DMatrixRMaj change =
          Dense.plus(scaled(inequality, moved.getValue()::block).matrix(), -1, centre);
      DMatrixRMaj allowance =
          Mat.norm(change) < NEGLIGIBLE
              ? Dense.shifted(change.createLike(), Mat.norm(change))
              : Dense.cholesky(centre)
                  .map(root -> Pencil.magnitude(change, root))
                  .orElseGet(change::createLike);
      allowances.merge(inequality, allowance, Mat::sum);
    }
  }

  /** Adds half of {@code twice} times an axis to an offset. */
  private static void move(Map<Plant.Part, Ball> offset, Plant plant, Axis axis, Ball twice) {
    axis.slopes(plant)
        .forEach(
            (part, slope) ->
                offset.merge(part, twice.times(0.5).times(Ball.exactly(slope)), Ball::plus));
  }

  private List<Ball> congruence(Blocks<Ball> blocks, double floor) {
    List<Ball> factors = new ArrayList<>();
    for (int i = 0; i < blocks.count(); i++) {
      DMatrixRMaj into = blocks.isStates(i) ? numbers.whitener() : Mat.identity(blocks.size(i));
      DMatrixRMaj block =
          between(Ball.exactly(into), blocks.block(i, i), Ball.exactly(into)).rounded();
      DMatrixRMaj whitener = Mat.whitener(Mat.absolute(Dense.symmetricPart(block)), floor);
      factors.add(Ball.exactly(Dense.times(whitener, into)));
    }
    return factors;
  }

  /** Returns L·block·R', with the factors on the left, where their zeros cost nothing. */
  private Ball between(Ball left, Ball block, Ball right) {
    schedule.checkpoint();
    return right.times(left.times(block).transpose()).transpose();
  }

  /** Returns the inequalities that differ between vertices. */
  List<Inequality> varying() {
    return atCentre.keySet().stream().filter(each -> blocks(atCentre, each).degree() > 0).toList();
  }

  /** Returns the inequalities that are the same at every vertex. */
  Map<Inequality, Pencil> constant() {
    Map<Inequality, Pencil> pencils = new TreeMap<>();
    atCentre.forEach(
        (inequality, blocks) -> {
          if (blocks.degree() == 0) {
            pencils.put(inequality, single(inequality, blocks));
          }
        });
    return pencils;
  }

  /** Measures each inequality that varies, at each vertex of a list. */
  public <T> Map<Inequality, Map<BigInteger, T>> atListedVertices(Function<Pencil, T> measure) {
    Polytope polytope = specification.polytope();
    List<Inequality> varying = varying();
    int count = varying.isEmpty() ? 0 : polytope.vertexCount().intValueExact();
    List<List<T>> reports =
        Parts.of(
            schedule,
            count,
            FLOPS_PER_STATE_CUBED * count * Math.pow(specification.states(), 3),
            index -> {
              Plant vertex = polytope.vertex(BigInteger.valueOf(index)).plant();
              Map<Inequality, Blocks<Ball>> all =
                  specification.checked(numbers, vertex, rounding::get);
              return varying.stream()
                  .map(each -> measure.apply(single(each, blocks(all, each))))
                  .toList();
            });
    Map<Inequality, Map<BigInteger, T>> measures = new TreeMap<>();
    for (int index = 0; index < count; index++) {
      for (int k = 0; k < varying.size(); k++) {
        measures
            .computeIfAbsent(varying.get(k), unused -> new LinkedHashMap<>())
            .put(BigInteger.valueOf(index), reports.get(index).get(k));
      }
    }
    return measures;
  }

  private Pencil single(Inequality inequality, Blocks<Ball> blocks) {
    return pencil(inequality, blocks, List.of(), 0, new Radii(blocks));
  }

  private Pencil pencil(
      Inequality inequality,
      Blocks<Ball> centre,
      List<DMatrixRMaj> slopes,
      double slopeError,
      Radii radii) {
    double[] diagonal = radii.diagonal(Objects.requireNonNull(tenderness.get(inequality))).data;
    Scaled scaled =
        scaled(
            inequality,
            (i, j) -> {
              Ball middle = centre.block(i, j).withoutRadii();
              return i != j
                  ? middle
                  : middle.minus(
                      Ball.exactly(
                          CommonOps_DDRM.diag(
                              Arrays.copyOfRange(
                                  diagonal, centre.offset(i), centre.offset(i + 1)))));
            });
    DMatrixRMaj allowance = allowances.getOrDefault(inequality, scaled.matrix().createLike());
    // The allowance is positive semidefinite only up to its own rounding.
    double error =
        scaled.error()
            + slopeError
            + Pencil.roundoff(centre.order(), centre.order()) * Mat.norm(allowance);
    return Pencil.of(
        Dense.plus(scaled.matrix(), -1, allowance), slopes, error, varyingRows(centre));
  }

  /** The blocks of a matrix on and below its diagonal. */
  private interface Source {
    Ball block(int row, int column);
  }

  private record Scaled(DMatrixRMaj matrix, double error) {}

  private Scaled scaled(Inequality inequality, Source source) {
    Blocks<Ball> blocks = blocks(atCentre, inequality);
    DMatrixRMaj matrix = new DMatrixRMaj(blocks.order(), blocks.order());
    double error = 0;
    for (int i = 0; i < blocks.count(); i++) {
      for (int j = 0; j <= i; j++) {
        error += place(inequality, source.block(i, j), i, j, matrix);
      }
    }
    return new Scaled(matrix, error);
  }

  /** Returns the inequalities that vary, over a whole box. */
  public Map<Inequality, Pencil> over(BoxPolytope box) {
    Map<Inequality, Growing> growing = new TreeMap<>();
    varying().forEach(inequality -> growing.put(inequality, new Growing(inequality)));
    for (Axis axis : box.axes()) {
      Map<Plant.Part, Ball> offset = new EnumMap<>(toCentre);
      move(offset, box.base(), axis, Ball.exactly(axis.high()).minus(Ball.exactly(axis.low())));
      Map<Inequality, Blocks<Ball>> atEnd = specification.checked(numbers, box.base(), offset::get);
      growing.forEach((inequality, pencil) -> pencil.addSlope(blocks(atEnd, inequality)));
    }
    Map<Inequality, Pencil> pencils = new TreeMap<>();
    growing.forEach((inequality, pencil) -> pencils.put(inequality, pencil.finish()));
    return pencils;
  }

  /** A pencil that gains one slope at a time. */
  private final class Growing {
    private final Inequality inequality;
    private final Blocks<Ball> centre;
    private final List<DMatrixRMaj> slopes = new ArrayList<>();
    private final Radii radii;
    private double error;

    Growing(Inequality inequality) {
      this.inequality = inequality;
      this.centre = blocks(atCentre, inequality);
      this.radii = new Radii(centre);
    }

    void addSlope(Blocks<Ball> atEnd) {
      DMatrixRMaj slope = new DMatrixRMaj(centre.order(), centre.order());
      for (int i = 0; i < centre.count(); i++) {
        for (int j = 0; j <= i; j++) {
          if (centre.block(i, j).traits().degree() > 0) {
            Ball change = atEnd.block(i, j).minus(centre.block(i, j));
            radii.add(i, j, change);
            error += place(inequality, change.withoutRadii(), i, j, slope);
          }
        }
      }
      slopes.add(slope);
    }

    Pencil finish() {
      return pencil(inequality, centre, slopes, error, radii);
    }
  }

  /** Writes one scaled block and its mirror image, and returns the error that this adds. */
  private double place(Inequality inequality, Ball block, int i, int j, DMatrixRMaj target) {
    List<Ball> factors = Objects.requireNonNull(congruences.get(inequality));
    Blocks<Ball> layout = blocks(atCentre, inequality);
    Ball scaled = between(factors.get(i), block, factors.get(j));
    if (i == j) {
      scaled = scaled.plus(scaled.transpose()).times(0.5);
    }
    DMatrixRMaj rounded = scaled.rounded();
    CommonOps_DDRM.insert(rounded, target, layout.offset(i), layout.offset(j));
    CommonOps_DDRM.insert(Dense.transpose(rounded), target, layout.offset(j), layout.offset(i));
    return 2 * scaled.roundingError();
  }

  private static boolean[] varyingRows(Blocks<Ball> blocks) {
    boolean[] varying = new boolean[blocks.order()];
    for (int i = 0; i < blocks.count(); i++) {
      for (int j = 0; j <= i; j++) {
        if (blocks.block(i, j).traits().degree() > 0) {
          Arrays.fill(varying, blocks.offset(i), blocks.offset(i + 1), true);
          Arrays.fill(varying, blocks.offset(j), blocks.offset(j + 1), true);
        }
      }
    }
    return varying;
  }

  private static Blocks<Ball> blocks(Map<Inequality, Blocks<Ball>> all, Inequality inequality) {
    return Objects.requireNonNull(all.get(inequality));
  }
}
