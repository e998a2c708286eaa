package org.polygain.synthesis.internal.design;

import java.util.Optional;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Wave;
import org.polygain.synthesis.internal.lmi.Certificate;
import org.polygain.synthesis.internal.lmi.Dependence;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.proof.Claim;
import org.polygain.synthesis.internal.proof.Proof;
import org.polygain.synthesis.internal.proof.Prover;
import org.polygain.synthesis.internal.search.PieceSearch;

/**
 * The search for a proof on one piece. Another machine sends only the certificate that it found,
 * and the prover here decides whether that is a proof.
 */
record PieceAttempt(
    Specification specification,
    Controller controller,
    double target,
    boolean constantToo,
    double affordable)
    implements Wave.Search<Optional<Proof>, Optional<PieceAttempt.Witness>> {

  record Witness(Dependence dependence, Certificate certificate, double cost) {}

  @Override
  public Optional<Proof> run(Job job) {
    return PieceSearch.prove(job, specification, controller, target, constantToo, affordable);
  }

  @Override
  public Optional<Witness> witness(Optional<Proof> found) {
    return found.map(
        proof ->
            new Witness(
                proof.specification().dependence(),
                proof.claim().certificate(),
                proof.claim().cost()));
  }

  @Override
  public Optional<Proof> confirm(Job job, Optional<Witness> sent) {
    return sent.flatMap(witness -> job.phase("proof", 0, () -> verdict(job, witness)))
        .flatMap(Prover.Verdict::proof);
  }

  private Prover.Verdict verdict(Job job, Witness witness) {
    return Prover.prove(
        specification.with(witness.dependence()),
        new Claim(controller, witness.certificate(), witness.cost()),
        job.schedule());
  }
}
