package org.hyperloss.internal.explorer;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.strategy.Strategy;

/**
 * The worst-case risk, found forward without listing strategies: the least over the options at a
 * choice, and the sum over the outcomes at an observation.
 *
 * <p>What is left to lose depends only on the node and the belief, and is proportional to the
 * chance of coming there. So the cost follows the number of distinct beliefs, less those that a
 * bound rules out. {@link Descent} settles a program whose runs are bounded, and {@link Unfolding}
 * any other: exactly if its beliefs are finitely many, and otherwise to the precision.
 */
public final class Explorer {
  /** With the bounds closed and no sign of drift, the work spent in the hope of a fraction. */
  private static final long WORK_FOR_A_FRACTION = 200_000_000;

  /** With the beliefs drifting, the work after which ever longer fractions give way to doubles. */
  private static final long WORK_BEFORE_DOUBLES = 100_000;

  private final double precision;
  private final Job job;

  /** What earlier graphs have shown. */
  private Bounds known = Bounds.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private Function<Job, Optional<Strategy>> strategy = unused -> Optional.empty();

  private double strategyUpper = Double.POSITIVE_INFINITY;

  private Explorer(double precision, Job job) {
    this.precision = precision;
    this.job = job;
  }

  public static Exploration explore(Problem problem, double precision, Job job) {
    Explorer explorer = new Explorer(precision, job);
    String reason = Problems.attempt(() -> explorer.search(Problems.revealed(problem)));
    return new Exploration(Problems.answer(explorer.known, precision, reason), explorer.strategy);
  }

  private void search(Problem problem) {
    Stakes stakes = Stakes.of(problem.core(), problem.loss());
    known = Problems.anyStrategy(problem, stakes);
    if (problem.core().isBounded()) {
      within(problem, stakes, (graph, refuges) -> new Descent(graph).settle(List.of(graph.root)));
      return;
    }
    within(problem, stakes, this::unfold);
    if (problem.isExact() && !isClosed(known)) {
      within(problem.inDoubles(), stakes, this::unfold);
    }
  }

  /** Runs a search on a new graph, and keeps what it shows even if it is stopped. */
  private void within(Problem problem, Stakes stakes, BiConsumer<BeliefGraph, Refuges> search) {
    BeliefGraph graph = new BeliefGraph(problem, stakes, job);
    Refuges refuges = new Refuges(graph);
    try {
      search.accept(graph, refuges);
    } finally {
      Bounds bounds = graph.bounds();
      if (bounds.upper() <= strategyUpper) {
        strategyUpper = bounds.upper();
        strategy = later -> Optional.of(Playbook.strategy(graph, refuges, later));
      }
      known = known.intersect(bounds);
      graph.report();
    }
  }

  private void unfold(BeliefGraph graph, Refuges refuges) {
    Unfolding unfolding = new Unfolding(graph, refuges, precision);
    while (!unfolding.isOver() && !hasDoneEnough(graph, unfolding)) {
      unfolding.round();
    }
  }

  private boolean hasDoneEnough(BeliefGraph graph, Unfolding unfolding) {
    boolean closed = isClosed(known.intersect(graph.bounds()));
    if (!graph.isExact()) {
      return closed;
    }
    return unfolding.drifts()
        ? closed || graph.work() > WORK_BEFORE_DOUBLES
        : closed && graph.work() > WORK_FOR_A_FRACTION;
  }

  private boolean isClosed(Bounds bounds) {
    return bounds.width() <= precision;
  }
}
