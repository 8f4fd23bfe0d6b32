package org.hyperloss.internal.search;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * The bound from above: for each stage, plans with their costs by state.
 *
 * <p>It starts from the plans that always take the same option. A backup at a belief makes the best
 * plan that takes one option and goes on with plans already known. Each backup looks only one step
 * further ahead, so the plans are also tied into a {@link Controller}, which follows them for ever.
 */
final class UpperBound {
  /** Backups that run in parallel, and so do not see each other's plans. */
  private static final int BATCH = 16;

  /** Within a controller, falls of up to this many margins are not passed on. */
  private static final double SETTLED_FALL = 4;

  /**
   * A controller works on all states, and a backup mostly on those of its belief. Where the first
   * are far more, controllers would take all the time. So they live on credit: some for each call,
   * and a share of the work spent on weighing plans.
   */
  private static final long CREDIT_PER_TIE = 5_000_000;

  private static final int WORK_PER_CREDIT = 4;
  private static final int FEWEST_USEFUL_SWEEPS = 20;

  private final LongAdder credit = new LongAdder();
  private final StagedProblem staged;
  private final Job job;
  private final List<PlanEnvelope> envelopes = new ArrayList<>();
  private final Alpha anything;
  private final Stalling stalling;
  private final List<Alpha> permanent = new ArrayList<>();
  private final IdentityHashMap<StageOption, Alpha[]> defaults = new IdentityHashMap<>();

  /** A belief at a stage. */
  record Spot(int stage, Vector belief) {}

  UpperBound(StagedProblem staged, Job job) {
    this.staged = staged;
    this.job = job;
    anything =
        new Alpha(
            ConditionalPlan.ANYTHING,
            Dense.filled(staged.widest(), staged.range().ceiling()),
            Vector.ZERO);
    stalling = new Stalling(staged, job.budget());
    for (Stage stage : staged.stages()) {
      envelopes.add(new PlanEnvelope(stage.states()));
      keep(stage, unplanned(stage));
    }
  }

  private Alpha unplanned(Stage stage) {
    return new Alpha(
        ConditionalPlan.ANYTHING, Arrays.copyOf(anything.costs(), stage.states()), Vector.ZERO);
  }

  private void keep(Stage stage, Alpha alpha) {
    envelopes.get(stage.number()).add(alpha);
    permanent.add(alpha);
  }

  Alpha best(int stage, Vector belief) {
    if (stage == Stage.END) {
      return staged.ending().best(belief);
    }
    PlanEnvelope envelope = envelopes.get(stage);
    long work = (long) belief.size() * envelope.alphas().size();
    job.budget().spend(work);
    credit.add(work / WORK_PER_CREDIT);
    return envelope.best(belief);
  }

  double at(int stage, Vector belief) {
    return best(stage, belief).at(belief);
  }

  /** Spends nothing, so that it can be asked once the budget has run out. */
  Alpha atPrior() {
    return envelopes.get(0).best(staged.prior());
  }

  /** Adds the plans that take option {@code number} wherever there is one, and else the last. */
  void addBlind(int number, double tolerance, long work) {
    List<Alpha> originals = staged.stages().stream().map(this::unplanned).toList();
    Controller controller = new Controller(staged, 0, tolerance);
    for (Stage stage : Lists.reverse(staged.stages())) {
      StageOption option = stage.options().get(Math.min(number, stage.options().size() - 1));
      Alpha[] next = defaults(option).clone();
      Arrays.setAll(
          next, o -> option.next(o) == Stage.END ? next[o] : originals.get(option.next(o)));
      controller.replace(originals.get(stage.number()), option, next);
    }
    Map<Alpha, Alpha> blind = controller.evaluate(work, job.budget());
    for (Stage stage : staged.stages()) {
      Optional.ofNullable(blind.get(originals.get(stage.number()))).ifPresent(a -> keep(stage, a));
    }
  }

  /** Backs up at each belief, in about the order given. */
  void improve(List<Spot> spots) {
    defaults.clear();
    for (int from = 0, to; from < spots.size(); from = to) {
      Stage stage = staged.stage(spots.get(from).stage);
      to = from + 1;
      while (to < Math.min(spots.size(), from + BATCH) && spots.get(to).stage == stage.number()) {
        to++;
      }
      List<Spot> batch = spots.subList(from, to);
      stage.options().forEach(this::defaults);
      batch.forEach(spot -> stalling.plansFor(stage, spot.belief).forEach(a -> offer(spot, a)));
      List<Alpha> made = job.map(batch.size(), i -> backup(stage, batch.get(i).belief));
      for (int i = 0; i < made.size(); i++) {
        offer(batch.get(i), made.get(i));
      }
    }
    job.monitor().count(Counter.BACKUPS, spots.size());
  }

  private void offer(Spot spot, Alpha alpha) {
    if (alpha.at(spot.belief) < at(spot.stage, spot.belief) - staged.range().slack()) {
      envelopes.get(spot.stage).add(alpha);
    }
  }

  private Alpha backup(Stage stage, Vector belief) {
    List<Lookahead> all =
        stage.options().stream().map(option -> lookahead(option, belief)).toList();
    Lookahead best = Collections.min(all, Comparator.comparingDouble(Lookahead::cost));
    ConditionalPlan.Take plan = new ConditionalPlan.Take(best.option);
    double[][] after = new double[best.next.length][];
    for (int outcome = 0; outcome < after.length; outcome++) {
      plan.follow(outcome, best.next[outcome].plan());
      after[outcome] = best.next[outcome].costs();
    }
    double[] costs = best.option.pull(after);
    for (int state = 0; state < costs.length; state++) {
      costs[state] = Math.min(costs[state] + staged.range().slack(), staged.range().ceiling());
    }
    return new Alpha(plan, costs, belief);
  }

  private record Lookahead(StageOption option, Alpha[] next, double cost) {}

  private Lookahead lookahead(StageOption option, Vector belief) {
    Alpha[] next = defaults(option).clone();
    double cost = Dense.dot(belief, option.cost());
    for (StageOption.Child child : option.children(belief)) {
      next[child.outcome()] = best(child.stage(), child.belief());
      cost += next[child.outcome()].at(child.belief());
    }
    return new Lookahead(option, next, cost);
  }

  /**
   * For outcomes that a belief rules out: the plans that are best when every state is as likely.
   * Filled in before any parallel work reads it.
   */
  private Alpha[] defaults(StageOption option) {
    Alpha[] next = defaults.get(option);
    if (next == null) {
      next = new Alpha[option.outcomes()];
      Arrays.fill(next, anything);
      for (StageOption.Child child :
          option.children(Vector.ones(option.cost().length).inDoubles())) {
        next[child.outcome()] = best(child.stage(), child.belief());
      }
      defaults.put(option, next);
    }
    return next;
  }

  /** Drops the plans that are best at none of these beliefs. */
  void keepBestAt(List<Spot> spots) {
    Set<Alpha> used = new HashSet<>(permanent);
    used.add(atPrior());
    used.addAll(job.map(spots.size(), i -> best(spots.get(i).stage, spots.get(i).belief)));
    for (PlanEnvelope envelope : envelopes) {
      job.monitor().count(Counter.VECTORS_BEFORE_PRUNING, envelope.alphas().size());
      envelope.retain(used::contains);
      job.monitor().count(Counter.VECTORS_AFTER_PRUNING, envelope.alphas().size());
    }
    defaults.clear();
  }

  /**
   * Lets each plan go on with the plans that are now best after its witness, and adds the result.
   */
  void tie(double margin, int mostSweeps) {
    List<Tie> ties = ties();
    long sweep = ties.stream().mapToLong(tie -> tie.option.work()).sum();
    credit.add(CREDIT_PER_TIE);
    if (credit.sum() < FEWEST_USEFUL_SWEEPS * sweep) {
      return;
    }
    long allowed = Math.min(credit.sumThenReset(), mostSweeps * sweep);
    ties.forEach(tie -> defaults(tie.option));
    List<Lookahead> links =
        job.map(ties.size(), i -> lookahead(ties.get(i).option, ties.get(i).original.witness()));
    Controller controller = new Controller(staged, margin, SETTLED_FALL * margin);
    for (int i = 0; i < ties.size(); i++) {
      controller.replace(ties.get(i).original, ties.get(i).option, links.get(i).next);
    }
    Map<Alpha, Alpha> tied = controller.evaluate(allowed, job.budget());
    for (Tie tie : ties) {
      Alpha alpha = tied.get(tie.original);
      if (alpha != null && alpha.at(alpha.witness()) < tie.original.at(alpha.witness())) {
        tie.home.add(alpha);
      }
    }
  }

  private record Tie(PlanEnvelope home, Alpha original, StageOption option) {}

  /** The plans that were made for a belief, later stages first. */
  private List<Tie> ties() {
    List<Tie> ties = new ArrayList<>();
    for (PlanEnvelope envelope : Lists.reverse(envelopes)) {
      for (Alpha alpha : envelope.alphas()) {
        if (!alpha.witness().isZero() && alpha.plan() instanceof ConditionalPlan.Take take) {
          ties.add(new Tie(envelope, alpha, take.option()));
        }
      }
    }
    return ties;
  }
}
