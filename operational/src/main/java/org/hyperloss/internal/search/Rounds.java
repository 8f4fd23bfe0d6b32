package org.hyperloss.internal.search;

import java.util.List;
import org.hyperloss.internal.job.Job;

/**
 * The schedule of a search. After an opening that looks at states alone, each round improves the
 * lower bound where the flow goes, and then the upper bound at the same beliefs. Rounds grow by a
 * constant factor. All sizes are counts and never times, and all tolerances are shares of the gap.
 */
final class Rounds {
  private static final long OPENING_WORK = 300_000_000;
  private static final double OPENING_TOLERANCE = 1e-7;
  private static final int MOST_BLIND_PLANS = 32;

  private static final int SMALLEST_ROUND = 8;
  private static final double GROWTH = 0.12;
  private static final int BACKUPS_PER_EXPANSION = 3;
  private static final double NEGLIGIBLE_FLOW = 1e-7;
  private static final double SETTLED = 1e-3;
  private static final double CONTROLLER_MARGIN = 2e-4;

  /** Sweeps in a large round. A small one, where they are cheap, shares out the extra ones. */
  private static final int SWEEPS = 30;

  private static final int SWEEPS_BETWEEN_SPELLS = 10;
  private static final int CONTROLLER_SWEEPS = 150;
  private static final int EXTRA_SWEEPS = 10_000;

  private final StagedProblem staged;
  private final Job job;
  private final UpperBound upper;
  private final LowerBound lower;
  private final Flow flow;

  Rounds(StagedProblem staged, Job job) {
    this.staged = staged;
    this.job = job;
    upper = new UpperBound(staged, job);
    lower = new LowerBound(staged, upper, job);
    flow = new Flow(lower, upper, job);
  }

  /** True at any time, even after a round that a limit cut short. */
  double lowerBound() {
    return lower.atPrior();
  }

  /** Likewise. */
  Alpha bestPlan() {
    return upper.atPrior();
  }

  int size() {
    return lower.expandedArms();
  }

  void open() {
    double tolerance = OPENING_TOLERANCE * staged.range().width();
    InformedBound informed = new InformedBound(staged, lower.points(), job.budget());
    informed.raise(/* seesState= */ true, tolerance, OPENING_WORK);
    int widest = staged.stages().stream().mapToInt(stage -> stage.options().size()).max().orElse(1);
    int blind = Math.min(widest, MOST_BLIND_PLANS);
    for (int option = 0; option < blind; option++) {
      upper.addBlind(option, tolerance, OPENING_WORK / blind);
    }
    informed.raise(/* seesState= */ false, tolerance, OPENING_WORK);
    lower.attach(lower.root(), staged.prior());
  }

  void next(double gap) {
    int quota = SMALLEST_ROUND + (int) (GROWTH * lower.expandedArms());
    int sweeps = SWEEPS + EXTRA_SWEEPS / quota;
    long goal = lower.expansions() + quota;
    long before;
    do {
      before = lower.expansions();
      List<Arm> visited = flow.trace(NEGLIGIBLE_FLOW * gap);
      new Frontier(lower, upper, flow).grow(visited, goal - before);
      lower.settle(visited, SETTLED * gap, SWEEPS_BETWEEN_SPELLS);
    } while (before < lower.expansions() && lower.expansions() < goal);
    upper.improve(flow.dueSpots(BACKUPS_PER_EXPANSION * quota));
    upper.keepBestAt(flow.allSpots());
    List<Runnable> independent =
        List.of(
            () -> upper.tie(CONTROLLER_MARGIN * gap, CONTROLLER_SWEEPS + EXTRA_SWEEPS / quota),
            () -> lower.settle(lower.arms(), SETTLED * gap, sweeps));
    job.forEach(independent.size(), i -> independent.get(i).run());
    lower.refreshFaces();
  }
}
