package org.polygain.synthesis.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Inequality;
import org.polygain.synthesis.internal.lmi.Instance;
import org.polygain.synthesis.internal.lmi.Numbers;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.BoxPolytope;
import org.polygain.synthesis.internal.model.Polytope;

/**
 * Proves a claim on a whole polytope, with every rounding error accounted for. It is a pure
 * function: it trusts nothing but its arguments, and no verdict depends on the schedule.
 *
 * <p>Every inequality is affine in the plant, so the vertices decide it. {@link Pencils} encloses
 * it, {@link Pencil} makes a Cholesky factorization a proof, and {@link BoxScan} covers a box.
 */
public final class Prover {
  /** Below this share of a diagonal block's size lies rounding, which must not be scaled up. */
  private static final double SCALING_FLOOR = 1e-13;

  /** A proof, or else some instances that could not be proved. A malformed claim has neither. */
  public record Verdict(Optional<Proof> proof, List<Instance> failures) {}

  private Prover() {}

  /** Tries to prove that every inequality holds strictly, for every plant of the polytope. */
  public static Verdict prove(Specification specification, Claim claim, Schedule schedule) {
    // Whoever checks the result factors X in plain doubles, so that must work too.
    Optional<DMatrixRMaj> root = Dense.cholesky(claim.certificate().x());
    if (root.isEmpty() || !isWellFormed(specification, claim)) {
      return new Verdict(Optional.empty(), List.of());
    }
    Polytope polytope = specification.polytope();
    DMatrixRMaj whitener = Dense.invertLower(root.get());
    Numbers numbers =
        Numbers.of(claim.controller().enclosure(), claim.certificate(), claim.cost(), whitener);
    List<Jitter> jitters = Jitter.of(claim, polytope.centre(), whitener);
    Pencils pencils = new Pencils(specification, numbers, SCALING_FLOOR, jitters, schedule);

    List<Instance> failures = failuresEverywhere(pencils);
    if (failures.isEmpty()) {
      failures =
          polytope instanceof BoxPolytope box
              ? failuresInBox(specification, pencils.over(box), schedule)
              : failuresInList(pencils);
    }
    BigInteger covered =
        pencils.varying().stream()
            .map(specification::decidingVertices)
            .reduce(BigInteger.ONE, BigInteger::max);
    return new Verdict(
        failures.isEmpty()
            ? Optional.of(new Proof(specification, claim, covered))
            : Optional.empty(),
        failures);
  }

  /** The inequalities hold the cost only squared, and prove nothing for an unsymmetric X. */
  private static boolean isWellFormed(Specification specification, Claim claim) {
    DMatrixRMaj x = claim.certificate().x();
    return claim.cost() >= 0
        && !hasInfiniteEnergy(specification)
        && MatrixFeatures_DDRM.isEquals(x, Dense.transpose(x))
        && specification.structure().admits(claim.controller().gain());
  }

  /** The H2 inequalities of continuous time have no place for a D11. Only z has one. */
  private static boolean hasInfiniteEnergy(Specification specification) {
    Polytope polytope = specification.polytope();
    DMatrixRMaj rounding = polytope.rounding().get(Plant.Part.D11);
    return specification.goal() instanceof H2Cost cost
        && cost.channel().isEmpty()
        && polytope.centre().sampleTime().isEmpty()
        && !(polytope.isZero(Plant.Part.D11) && (rounding == null || Mat.isZero(rounding)));
  }

  /** Returns the inequalities that are the same at every vertex, and fail. */
  private static List<Instance> failuresEverywhere(Pencils pencils) {
    List<Instance> failures = new ArrayList<>();
    pencils
        .constant()
        .forEach(
            (inequality, pencil) -> {
              if (!pencil.isCentrePositive()) {
                failures.add(new Instance(inequality, Polytope.CENTRE));
              }
            });
    return failures;
  }

  private static List<Instance> failuresInList(Pencils pencils) {
    List<Instance> failures = new ArrayList<>();
    pencils
        .atListedVertices(Pencil::isCentrePositive)
        .forEach(
            (inequality, byVertex) ->
                byVertex.forEach(
                    (vertex, positive) -> {
                      if (!positive) {
                        failures.add(new Instance(inequality, vertex));
                      }
                    }));
    return failures;
  }

  private static List<Instance> failuresInBox(
      Specification specification, Map<Inequality, Pencil> pencils, Schedule schedule) {
    List<Instance> failures = new ArrayList<>();
    pencils.forEach(
        (inequality, pencil) -> {
          BoxScan scan = new BoxScan(pencil, specification.signVertices(inequality).orElse(null));
          failuresOf(scan, schedule)
              .forEach(vertex -> failures.add(new Instance(inequality, vertex)));
        });
    return failures;
  }

  /** The tally, and not the schedule, says whether every part was scanned. */
  static List<BigInteger> failuresOf(BoxScan scan, Schedule schedule) {
    Tally tally = new Tally(scan);
    schedule.scan(scan, tally);
    return tally.verdict();
  }
}
