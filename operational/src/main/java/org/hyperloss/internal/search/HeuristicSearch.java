package org.hyperloss.internal.search;

import java.util.Optional;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.strategy.Strategy;

/**
 * Anytime bounds on the risk of any problem, loops included, in doubles.
 *
 * <p>The {@link UpperBound} is the cost of a real strategy. The {@link LowerBound} interpolates
 * between beliefs, starting from the {@link InformedBound}. {@link Rounds} improves both at the
 * beliefs that matter most, as HSVI and SARSOP do. A search that reaches its precision gives the
 * same bounds on any number of threads. {@link CostRange} has the allowance for rounding.
 */
public final class HeuristicSearch {
  /** Rounds in a row that neither add an arm nor narrow the gap, after which it gives up. */
  private static final int IDLE_ROUNDS = 8;

  private final Problem problem;
  private final double precision;
  private final Job job;
  private double lowest = Double.NEGATIVE_INFINITY;
  private double highest = Double.POSITIVE_INFINITY;
  private ConditionalPlan plan = ConditionalPlan.ANYTHING;

  /** The bounds, and a strategy whose expected loss is at most the upper one. */
  public static final class Result {
    private final Answer answer;
    private final ConditionalPlan plan;
    private final Loss loss;

    private Result(Answer answer, ConditionalPlan plan, Loss loss) {
      this.answer = answer;
      this.plan = plan;
      this.loss = loss;
    }

    public Answer answer() {
      return answer;
    }

    /** Built on demand; nothing if it would have millions of moves. */
    public Optional<Strategy> strategy() {
      return PlanWriter.of(plan, loss);
    }
  }

  private HeuristicSearch(Problem problem, double precision, Job job) {
    this.problem = problem;
    this.precision = precision;
    this.job = job;
  }

  /** Runs until the bounds are within the precision, the budget ends, or they stop improving. */
  public static Result search(Problem problem, double precision, Job job) {
    HeuristicSearch search = new HeuristicSearch(problem, precision, job);
    String reason = LimitReached.recover(search::run, stop -> stop);
    Bounds bounds = Bounds.between(search.lowest, search.highest);
    Answer answer =
        search.gap() <= precision ? Answer.finished(bounds) : Answer.stopped(bounds, reason);
    return new Result(answer, search.plan, problem.loss());
  }

  private double gap() {
    return highest - lowest;
  }

  /** Returns why it could go no further, in case that was before the precision. */
  private String run() {
    StagedProblem staged = StagedProblem.of(problem, job.budget());
    CostRange range = staged.range();
    if (!Double.isFinite(range.width())) {
      return "costs are paid in a loop that no discount is sure to end";
    }
    double mass = Dense.mass(staged.prior());
    lowest = range.floor() < 0 ? mass * range.floor() - range.slack() : 0;
    highest = mass * range.ceiling() + range.slack();
    if (gap() > precision && !staged.prior().isZero()) {
      Rounds rounds = new Rounds(staged, job);
      try {
        narrow(rounds, staged);
      } finally {
        note(rounds, staged);
      }
    }
    return "the search cannot bring the bounds closer";
  }

  private void narrow(Rounds rounds, StagedProblem staged) {
    rounds.open();
    note(rounds, staged);
    for (int idle = 0; gap() > precision && idle < IDLE_ROUNDS; ) {
      double before = gap();
      int size = rounds.size();
      rounds.next(before);
      note(rounds, staged);
      job.monitor().count(Counter.ROUNDS, 1);
      idle = rounds.size() > size || gap() < before - staged.range().slack() ? 0 : idle + 1;
    }
  }

  private void note(Rounds rounds, StagedProblem staged) {
    lowest = Math.max(lowest, rounds.lowerBound());
    Alpha best = rounds.bestPlan();
    double bound = best.at(staged.prior()) + staged.range().slack();
    if (bound < highest) {
      highest = bound;
      plan = best.plan();
    }
    job.monitor().bounds(rounds.size(), lowest, highest);
  }
}
