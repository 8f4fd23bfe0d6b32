package org.hyperloss.internal.refinement;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.refinement.graph.Effort;
import org.hyperloss.internal.refinement.graph.Goal;
import org.hyperloss.internal.refinement.witness.LossFinder;
import org.hyperloss.internal.refinement.witness.Outcomes;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.syntax.LossTerm;

/**
 * Decides P ⊑ Q for two programs. Most pairs are settled by their {@link Trial} with little work.
 * For the rest a proof by {@link Congruence} is tried before the trial runs in full.
 *
 * <p>Where a loop meets infinitely many beliefs, the trial gives one goal that implies the claim
 * and one that follows from it. They are tried at greater and greater depth, up to a fixed effort.
 */
final class ProgramRefinement {
  private static final long FIRST_ATTEMPT_WORK = 5_000_000;
  private static final long CONGRUENCE_WORK = 60_000_000;
  private static final long WORK_ON_BOUNDS = 100_000_000;
  private static final long WORK_ON_WHOLE_LOOPS = 300_000_000;
  private static final int FIRST_LOOP_BELIEFS = 4;
  private static final int GROWTH = 4;

  /** In a larger graph, trying the usual losses costs less than a linear program may. */
  private static final int MOST_VERTICES_FOR_PROOF_FIRST = 48;

  private final Side left;
  private final Side right;
  private final boolean visible;

  ProgramRefinement(Side left, Side right, boolean visible) {
    this.left = left;
    this.right = right;
    this.visible = visible;
  }

  Decision decide(Job job) {
    return Decision.withinLimits(
        () -> {
          Routine p = left.routine().apply(Set.of());
          Routine q = right.routine().apply(Set.of());
          if (p.alwaysAborts()) {
            return Decision.holds(left.name() + " always aborts");
          }
          requireSameVariables(p, q);
          return decide(Fragment.of(p), Fragment.of(q), job);
        });
  }

  private void requireSameVariables(Routine p, Routine q) {
    Optional<String> difference =
        Signatures.difference(
            left.name(), p.finals().variables(), right.name(), q.finals().variables());
    if (difference.isPresent() && !q.alwaysAborts()) {
      throw new BadInput(
          q.end().span(),
          left.name()
              + " and "
              + right.name()
              + " must end with the same variables, but "
              + difference.get());
    }
  }

  private Decision decide(Fragment p, Fragment q, Job job) {
    return Effort.upTo(FIRST_ATTEMPT_WORK, job, brief -> byTrial(new Trial(p, q, brief), brief))
        .filter(decision -> decision.verdict() != Verdict.UNKNOWN)
        .or(() -> byCongruence(p, q, job))
        .orElseGet(() -> byTrial(new Trial(p, q, job), job));
  }

  private Optional<Decision> byCongruence(Fragment p, Fragment q, Job job) {
    return Effort.upTo(CONGRUENCE_WORK, job, brief -> new Congruence(visible, brief).proves(p, q))
        .filter(proved -> proved)
        .map(
            proved ->
                Decision.holds(
                    "it holds statement by statement, by certificates checked in rationals"));
  }

  private Decision byTrial(Trial trial, Job job) {
    Decision decision =
        trial.isBounded()
            ? exactly(trial, trial.unfold(visible, Integer.MAX_VALUE, job).necessary(), job)
            : deepening(trial, job);
    return decision.with(trial.warnings());
  }

  private Decision exactly(Trial trial, Goal goal, Job job) {
    return refutation(trial, goal, later -> goal, job)
        .orElseGet(
            () -> Decision.holds("a certificate for every strategy was checked in rationals"));
  }

  private Decision deepening(Trial trial, Job job) {
    Effort onUnfolding = new Effort(WORK_ON_BOUNDS, job);
    Effort onProving = new Effort(WORK_ON_BOUNDS, job);
    Effort onRefuting = new Effort(WORK_ON_BOUNDS, job);
    for (int beliefs = FIRST_LOOP_BELIEFS; ; beliefs = IntMath.saturatedMultiply(beliefs, GROWTH)) {
      int limit = beliefs;
      Trial.Goals goals = unfold(trial, limit, onUnfolding).orElse(null);
      if (goals == null) {
        return unfold(trial, Integer.MAX_VALUE, new Effort(WORK_ON_WHOLE_LOOPS, job))
            .map(whole -> exactly(trial, whole.necessary(), job))
            .orElse(
                Decision.unknown(
                    "a loop has no bound, and unrolling it neither proves nor refutes the claim"));
      } else if (goals.isExact()) {
        return exactly(trial, goals.necessary(), job);
      } else if (onProving
          .run(brief -> trial.refute(goals.sufficient(), brief).isEmpty())
          .orElse(false)) {
        return Decision.holds("a certificate for bounds on the loops was checked in rationals");
      }
      Function<Job, Goal> tighter = later -> tighter(trial, limit, later).orElse(goals).necessary();
      Optional<Decision> failure =
          onRefuting.find(brief -> refutation(trial, goals.necessary(), tighter, brief));
      if (failure.isPresent()) {
        return failure.get();
      }
    }
  }

  /** A loss that refutes loose bounds refutes tighter ones, where there may be a simpler one. */
  private Optional<Trial.Goals> tighter(Trial trial, int beliefs, Job job) {
    int more = IntMath.saturatedMultiply(beliefs, GROWTH * GROWTH);
    return unfold(trial, Integer.MAX_VALUE, new Effort(FIRST_ATTEMPT_WORK, job))
        .or(() -> unfold(trial, more, new Effort(FIRST_ATTEMPT_WORK, job)));
  }

  private Optional<Trial.Goals> unfold(Trial trial, int beliefs, Effort effort) {
    return effort.run(brief -> trial.unfold(visible, beliefs, brief));
  }

  /** If the goal fails, the witness is sought in one that fails under every loss that it does. */
  private Optional<Decision> refutation(
      Trial trial, Goal goal, Function<Job, Goal> forWitness, Job job) {
    Outcomes outcomes = trial.outcomes();
    Optional<Decision> failure =
        goal.graph().size() > MOST_VERTICES_FOR_PROOF_FIRST
            ? LossFinder.obvious(goal, outcomes, job).map(loss -> fails(trial, later -> loss))
            : Optional.empty();
    return failure.or(
        () ->
            trial
                .refute(goal, job)
                .map(
                    found ->
                        fails(
                            trial,
                            later ->
                                new LossFinder(forWitness.apply(later), outcomes)
                                    .find(found, later))));
  }

  private Decision fails(Trial trial, Function<Job, List<LossTerm>> loss) {
    return Decision.fails(
        "some loss gives " + left.name() + " the higher risk",
        job ->
            new WitnessReplay(trial.prior(), loss.apply(job), visible, job).confirm(left, right));
  }
}
