package org.polygain.synthesis.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Solution;
import org.polygain.api.Variable;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Affine;
import org.polygain.synthesis.internal.algebra.Blocks;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.algebra.Sheet;

/** A specification in one frame: its scaled variables and its inequalities on a working set. */
public final class Model {
  /** The plants whose mean sets a family's scaling. */
  private static final int SAMPLES = 4;

  /** A gain with this share of a unit effect on the inequalities is as good as zero. */
  private static final double SMALL_GAIN = 1e-2;

  private final Specification specification;
  private final Frame frame;
  private final WorkingSet workingSet;
  private final Symbols symbols;
  private final Map<Family, Scaling> scalings = new TreeMap<>();
  private final Map<Variable, double[]> scales = new HashMap<>();
  private final Map<String, Lmi> lowered = new HashMap<>();
  private final Map<Family, SharedCorner> corners = new TreeMap<>();
  private final Map<String, Instance> instances = new HashMap<>();

  /**
   * Sets a specification in a frame.
   *
   * @param scaled whether to scale the inequalities and variables too
   * @param split whether a scaled family may be posed with a {@link SharedCorner}
   */
  public Model(
      Specification specification,
      Frame frame,
      WorkingSet workingSet,
      boolean scaled,
      boolean split) {
    this.specification = specification;
    this.frame = frame;
    this.workingSet = workingSet;
    this.symbols = new Symbols(specification, frame);
    Point centre = frame.centre();
    List<Lmi> samples = new ArrayList<>();
    Map<Family, Lmi> splittable = new TreeMap<>();
    for (int number = 0; number <= specification.positivity().constraint(); number++) {
      List<Blocks<Affine>> atCentre =
          specification.imposed(number, symbols, specification.polytope().centre());
      for (int ordinal = 0; ordinal < atCentre.size(); ordinal++) {
        Family family = new Family(number, ordinal);
        Scaling scaling = Scaling.identity(atCentre.get(ordinal));
        if (scaled) {
          List<Blocks<Affine>> seen = new ArrayList<>(List.of(atCentre.get(ordinal)));
          for (BigInteger vertex : workingSet.of(family)) {
            if (!vertex.equals(WorkingSet.CENTRE) && seen.size() <= SAMPLES) {
              seen.add(imposed(family, vertex));
            }
          }
          scaling = Scaling.of(seen, frame, variable -> symbols.value(variable, centre));
          samples.add(scaling.lower(family + "@shared", atCentre.get(ordinal)));
          if (split
              && SharedCorner.pays(
                  atCentre.get(ordinal), specification.polytope().vertexCount().doubleValue())) {
            splittable.put(family, samples.get(samples.size() - 1));
          }
        }
        scalings.put(family, scaling);
      }
    }
    for (Variable variable : symbols.variables()) {
      scales.put(variable, unitScale(variable, samples));
    }
    scales.put(level(), new double[] {frame.level()});
    splittable.forEach(
        (family, lmi) -> {
          corners.put(
              family,
              SharedCorner.of(
                  lmi.rescaled(this::scale),
                  Objects.requireNonNull(scalings.get(family)).factors().get(0).numRows));
          instances.put(lmi.name(), new Instance(family, WorkingSet.CENTRE));
        });
  }

  /** Returns the row scales under which a variable's entries have unit effect. X̃ has that. */
  private double[] unitScale(Variable variable, List<Lmi> samples) {
    double[] effect = new double[variable.rows()];
    for (Lmi lmi : samples) {
      for (Lmi.Product product : lmi.products()) {
        if (product.variable().equals(variable)) {
          double right = Mat.norm(product.right()) / Math.sqrt(variable.columns());
          for (int i = 0; i < effect.length; i++) {
            double left = Mat.norm(CommonOps_DDRM.extractColumn(product.left(), i, null));
            effect[i] = Math.max(effect[i], left * right);
          }
        }
      }
      DMatrixRMaj coefficient = lmi.scalars().get(variable);
      if (coefficient != null) {
        effect[0] = Math.max(effect[0], Mat.spectralNorm(coefficient));
      }
    }
    if (variable.isSymmetric()) {
      boolean isCertificate = variable.equals(symbols.certificateVariable());
      Arrays.fill(effect, isCertificate ? 1 : Arrays.stream(effect).max().orElse(0));
    }
    return Arrays.stream(effect).map(value -> value > 0 ? 1 / value : 1).toArray();
  }

  private Blocks<Affine> imposed(Family family, BigInteger vertex) {
    return specification
        .imposed(family.constraint(), symbols, workingSet.vertex(vertex).plant())
        .get(family.ordinal());
  }

  public Specification specification() {
    return specification;
  }

  public Frame frame() {
    return frame;
  }

  Symbols symbols() {
    return symbols;
  }

  /** Returns the variables of {@link #posed}, without the level. */
  public List<Variable> variables() {
    List<Variable> all = symbols.variables();
    corners.values().forEach(corner -> all.add(corner.corner()));
    return all;
  }

  /** Returns the level, in units of the frame's. */
  public Variable level() {
    return symbols.levelVariable();
  }

  /** Returns the inequalities at the present working set. */
  public List<Lmi> inequalities() {
    List<Lmi> all = new ArrayList<>();
    for (var scaling : scalings.entrySet()) {
      Family family = scaling.getKey();
      for (BigInteger vertex : workingSet.of(family)) {
        String name = family + "@" + vertex.toString(Character.MAX_RADIX);
        Lmi lmi = lowered.get(name);
        if (lmi == null) {
          lmi = scaling.getValue().lower(name, imposed(family, vertex)).rescaled(this::scale);
          lowered.put(name, lmi);
          instances.put(name, new Instance(family, vertex));
        }
        if (!lmi.isConstant()) {
          all.add(lmi);
        }
      }
    }
    return all;
  }

  /** Returns inequalities that are equivalent to {@link #inequalities} and cheaper to solve. */
  public List<Lmi> posed() {
    List<Lmi> all = new ArrayList<>();
    corners.values().forEach(corner -> all.add(corner.shared()));
    for (Lmi lmi : inequalities()) {
      SharedCorner corner = corners.get(familyOf(lmi));
      all.add(corner == null ? lmi : corner.own(lmi));
    }
    return all;
  }

  /** Returns [X, Y'; Y, 0], scaled so that X and Y are of unit size at the frame's centre. */
  Lmi effort() {
    Sheet<Affine> sheet =
        new Sheet<>(
            symbols, specification.polytope(), specification.polytope().centre(), part -> null, "");
    int m = specification.inputs();
    sheet.requirePositive(sheet.x(), sheet.y(), sheet.zero(m, m));
    double size = Mat.spectralNorm(Dense.times(frame.gain(), frame.t()));
    double unit =
        Arrays.stream(scales.getOrDefault(symbols.changeVariable(), new double[0])).min().orElse(1);
    DMatrixRMaj inputs = Dense.scaled(1 / Math.max(size, SMALL_GAIN * unit), Mat.identity(m));
    return new Scaling(List.of(frame.inverse(), inputs), List.of())
        .lower("effort", sheet.inequalities().get(0))
        .rescaled(this::scale);
  }

  public Family familyOf(Lmi lmi) {
    return Objects.requireNonNull(instances.get(lmi.name())).family();
  }

  /** Returns which inequality a program's constraint is, if it is one of this model's. */
  public Optional<Instance> instanceOf(Constraint constraint) {
    return Optional.ofNullable(instances.get(constraint.name()));
  }

  /** Returns the factors that take the rows of a solver's variable to those of the unknown. */
  double[] scale(Variable variable) {
    boolean standIn = variable.equals(symbols.exactChangeVariable());
    return Objects.requireNonNull(scales.get(standIn ? symbols.changeVariable() : variable));
  }

  /** Returns a solver's iterate as a point; {@code level} stands in if the program fixed it. */
  public Point point(ConeProgram program, Solution solution, double level) {
    Function<Variable, DMatrixRMaj> values =
        variable -> {
          DMatrixRMaj value = solution.value(variable);
          CommonOps_DDRM.multRows(scale(variable), value);
          return value;
        };
    return symbols.point(
        values, program.variables().contains(level()) ? values.apply(level()).get(0) : level);
  }

  /** Returns the values of the solver's variables at a point. */
  public Function<Variable, DMatrixRMaj> values(Point point) {
    Point here = point.in(frame);
    Map<Variable, DMatrixRMaj> values = new HashMap<>();
    scales.forEach(
        (variable, scale) -> {
          DMatrixRMaj value = symbols.value(variable, here).copy();
          CommonOps_DDRM.divideRows(scale, value);
          values.put(variable, value);
        });
    return variable -> Objects.requireNonNull(values.get(variable));
  }

  /** Starts a warm start at a point. */
  public WarmStart.Builder startAt(Point point) {
    WarmStart.Builder start = WarmStart.builder();
    Function<Variable, DMatrixRMaj> values = values(point);
    scales.keySet().forEach(variable -> start.value(variable.name(), values.apply(variable)));
    corners.values().forEach(corner -> start.value(corner.corner().name(), corner.least(values)));
    return start;
  }

  /** Returns a multiplier of an earlier model of the same specification, scaled for this one. */
  public DMatrixRMaj multiplierFrom(Model earlier, Constraint constraint, DMatrixRMaj z) {
    Family family = earlier.instanceOf(constraint).map(Instance::family).orElse(null);
    if (equals(earlier) || family == null) {
      return z;
    }
    DMatrixRMaj moved =
        Objects.requireNonNull(scalings.get(family))
            .multiplierFrom(Objects.requireNonNull(earlier.scalings.get(family)), z);
    CommonOps_DDRM.scale(earlier.frame.level() / frame.level(), moved);
    return moved;
  }
}
