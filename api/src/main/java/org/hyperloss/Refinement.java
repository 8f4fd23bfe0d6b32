package org.hyperloss;

import java.util.Optional;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.refinement.Decision;
import org.hyperloss.internal.refinement.Witness;

/** The verdict on P ⊑ Q, with its grounds. */
public final class Refinement {
  /** Whether the claim has been proved, refuted, or neither. */
  public enum Verdict {
    HOLDS,
    FAILS,
    UNKNOWN
  }

  private final Verdict verdict;
  private final String reason;
  private final Optional<Witness> witness;

  private Refinement(Decision decision, Job job) {
    verdict = Verdict.valueOf(decision.verdict().name());
    reason = decision.reason();
    witness = decision.witness(job);
  }

  static Refinement decide(Specification file, String p, String q, Job job) {
    return new Refinement(
        org.hyperloss.internal.refinement.Refinement.decide(file, p, q, false, job).replayed(job),
        job);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** What proves the verdict, or what stood in the way of one, for people. */
  public String reason() {
    return reason;
  }

  /**
   * If it fails, the source of a loss that gives P a higher risk than Q under the uniform prior.
   */
  public Optional<String> witnessLoss() {
    return witness.map(Witness::loss);
  }

  /** If it fails for datatypes, the source of the context in which that loss tells them apart. */
  public Optional<String> witnessContext() {
    return witness.flatMap(Witness::contextSource);
  }

  @Override
  public String toString() {
    return verdict + ": " + reason;
  }
}
