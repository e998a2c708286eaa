package org.polygain.synthesis.internal.scan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.SignDecided;
import org.polygain.synthesis.internal.polytope.BoxPolytope;
import org.polygain.synthesis.internal.polytope.ListedPolytope;
import org.polygain.synthesis.internal.polytope.SignVertices;
import org.polygain.synthesis.internal.program.Family;
import org.polygain.synthesis.internal.program.Instance;
import org.polygain.synthesis.internal.program.Numbers;
import org.polygain.synthesis.internal.program.Specification;
import org.polygain.synthesis.internal.program.WorkingSet;

/** Tests a specification's inequalities on its polytope. No result depends on the threads. */
public final class VertexScan {
  private static final double SEARCH_FLOOR = 1e-8;
  private static final double PROOF_FLOOR = 1e-13;

  /** The parts that run together. A scan ends after the first wave that finds a failure. */
  private static final int WAVE = 64;

  /**
   * What a proof found.
   *
   * @param proved whether every inequality holds strictly on the whole polytope
   * @param failures some instances that could not be proved; none if it was proved or stopped
   */
  public record Verdict(boolean proved, List<Instance> failures) {}

  private final Specification specification;
  private final boolean useSigns;
  private final Workers workers;
  private final List<DesignConstraint> deferred;

  /**
   * Prepares scans.
   *
   * @param useSigns whether sign vertices may stand for all vertices of an interval plant
   */
  public VertexScan(Specification specification, boolean useSigns, Workers workers) {
    this(specification, useSigns, workers, List.of());
  }

  private VertexScan(
      Specification specification,
      boolean useSigns,
      Workers workers,
      List<DesignConstraint> deferred) {
    this.deferred = deferred;
    this.specification = specification;
    this.useSigns = useSigns;
    this.workers = workers;
  }

  /**
   * Returns a scan that looks at the damping sectors of an interval plant on its sign vertices
   * alone, and leaves their proof to the caller.
   *
   * <p>Sign vertices do not decide a sector, and one X for it on all vertices raises the cost. A
   * certificate of the sector's own usually proves it for the cheaper gain.
   */
  public VertexScan deferringSectors() {
    if (!(useSigns
        && specification.polytope() instanceof BoxPolytope box
        && SignVertices.pay(box))) {
      return this;
    }
    return new VertexScan(
        specification,
        true,
        workers,
        specification.constraints().stream()
            .filter(each -> each instanceof PoleRegion && !SignDecided.holdsFor(each))
            .toList());
  }

  /** Returns the constraints that {@link #prove} leaves out. */
  public List<DesignConstraint> deferred() {
    return deferred;
  }

  private boolean isDeferred(Family family) {
    return deferred.contains(specification.constraint(family.constraint()));
  }

  /** Returns the sign vertices if they decide a family and are fewer than all vertices. */
  public @Nullable SignVertices signVertices(Family family) {
    return useSigns
            && specification.polytope() instanceof BoxPolytope box
            && SignDecided.holdsFor(specification.constraint(family.constraint()))
            && SignVertices.pay(box)
        ? new SignVertices(box)
        : null;
  }

  /** Returns the families that differ between vertices. */
  public List<Family> varying(Numbers numbers) {
    List<Family> families = new ArrayList<>();
    specification
        .checked(numbers, specification.polytope().centre(), part -> null)
        .forEach(
            (family, blocks) -> {
              if (blocks.degree() > 0) {
                families.add(family);
              }
            });
    return families;
  }

  /**
   * Returns the scaled least eigenvalue of each family that varies, at the working set and at the
   * worst vertices that a search finds.
   */
  public Map<Family, Map<BigInteger, Double>> search(Numbers numbers, WorkingSet workingSet) {
    Pencils pencils = new Pencils(specification, numbers, SEARCH_FLOOR);
    if (!(specification.polytope() instanceof BoxPolytope box)) {
      return atListed(pencils, pencil -> Mat.leastEigenvalue(pencil.centre()), () -> false);
    }
    Map<Family, Map<BigInteger, Double>> margins = new TreeMap<>();
    for (var pencil : pencils.over(box).entrySet()) {
      List<BigInteger> starts = new ArrayList<>(workingSet.of(pencil.getKey()));
      starts.remove(WorkingSet.CENTRE);
      margins.put(
          pencil.getKey(),
          LocalSearch.run(
              pencil.getValue(),
              isDeferred(pencil.getKey()) ? new SignVertices(box) : null,
              starts,
              workingSet.size()));
    }
    return margins;
  }

  /**
   * Tries to prove every inequality on the whole polytope.
   *
   * @param stop once true, it must stay true
   * @param progress hears the share of a long scan that is done
   */
  public Verdict prove(Numbers numbers, BooleanSupplier stop, DoubleConsumer progress) {
    Pencils pencils = new Pencils(specification, numbers, PROOF_FLOOR);
    // In a small matrix one pattern of signs may happen to cancel.
    for (int seed = 0; seed < (specification.states() < 10 ? 2 : 1); seed++) {
      pencils.allowFor(Jitter.of(numbers, specification.polytope().centre(), seed));
    }
    List<Instance> failures = new ArrayList<>();
    for (Family family : pencils.families()) {
      if (!pencils.varies(family) && !isPositive(pencils.atCentre(family))) {
        return new Verdict(false, List.of(new Instance(family, WorkingSet.CENTRE)));
      }
    }
    boolean[] stopped = {false};
    BooleanSupplier noting = () -> stop.getAsBoolean() && (stopped[0] = true);
    if (specification.polytope() instanceof BoxPolytope box) {
      for (var pencil : pencils.over(box).entrySet()) {
        if (isDeferred(pencil.getKey())) {
          continue;
        }
        BoxScan scan = new BoxScan(pencil.getValue(), signVertices(pencil.getKey()));
        for (BigInteger vertex : inWaves(scan, noting, progress)) {
          failures.add(new Instance(pencil.getKey(), vertex));
        }
      }
    } else if (specification.polytope().vertexCount().compareTo(BigInteger.ONE) > 0) {
      for (var family :
          atListed(pencils, pencil -> isPositive(pencil) ? 1 : -1, noting).entrySet()) {
        for (var vertex : family.getValue().entrySet()) {
          if (vertex.getValue() < 0) {
            failures.add(new Instance(family.getKey(), vertex.getKey()));
          }
        }
      }
    }
    return stopped[0] ? new Verdict(false, List.of()) : new Verdict(failures.isEmpty(), failures);
  }

  private static boolean isPositive(Pencil single) {
    return Mat.cholesky(single.centre()).isPresent();
  }

  private List<BigInteger> inWaves(BoxScan scan, BooleanSupplier stop, DoubleConsumer progress) {
    BigInteger parts = scan.parts();
    List<BigInteger> failures = new ArrayList<>();
    for (long done = 0; failures.isEmpty(); done += WAVE) {
      int count = parts.subtract(BigInteger.valueOf(done)).min(BigInteger.valueOf(WAVE)).intValue();
      if (count <= 0 || stop.getAsBoolean()) {
        break;
      }
      long first = done;
      List<List<BigInteger>> found = new ArrayList<>(Collections.nCopies(count, List.of()));
      workers.forEach(
          count,
          count * scan.flopsPerPart(),
          (index, worker) -> found.set(index, scan.scan(first + index, first + index + 1, stop)));
      found.forEach(failures::addAll);
      progress.accept((done + count) / parts.doubleValue());
    }
    return failures;
  }

  private Map<Family, Map<BigInteger, Double>> atListed(
      Pencils pencils, ToDoubleFunction<Pencil> measure, BooleanSupplier stop) {
    List<Vertex> vertices = ((ListedPolytope) specification.polytope()).vertices();
    List<Family> families = pencils.families().stream().filter(pencils::varies).toList();
    double[][] values = new double[families.size()][vertices.size()];
    workers.forEach(
        vertices.size(),
        400.0 * vertices.size() * Math.pow(specification.states(), 3),
        (index, worker) -> {
          if (!stop.getAsBoolean()) {
            Map<Family, Pencil> atVertex = pencils.at(vertices.get(index).plant());
            for (int k = 0; k < values.length; k++) {
              values[k][index] =
                  measure.applyAsDouble(Objects.requireNonNull(atVertex.get(families.get(k))));
            }
          }
        });
    Map<Family, Map<BigInteger, Double>> result = new TreeMap<>();
    for (int k = 0; k < values.length; k++) {
      Map<BigInteger, Double> byVertex = new LinkedHashMap<>();
      for (int index = 0; index < vertices.size(); index++) {
        byVertex.put(BigInteger.valueOf(index), values[k][index]);
      }
      result.put(families.get(k), byVertex);
    }
    return result;
  }
}
