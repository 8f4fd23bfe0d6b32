package org.hyperloss.internal.sampler;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.OptionalLong;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.strategy.Strategy;

/**
 * Measures strategies on fresh runs, and keeps the best bounds so far.
 *
 * <p>The work may stop after any batch, for reasons that depend on the runs. So every bound that
 * might be reported gets its own part of the chance of failure: nine tenths for the last strategy
 * at its planned number of runs, and 1/(k(k+1)) of the other tenth for the k-th bound of any other
 * kind. All of them then hold together.
 */
final class Measurement {
  private static final double PLANNED_SHARE = 0.9;
  private static final int FIRST_BATCH = 16;
  private static final int LARGEST_BATCH = 1 << 17;

  // With no number of samples given, a pilot tells how many runs bring the standard error this low.
  private static final double WANTED_ERROR = 0.0022;
  private static final int PILOT_RUNS = 256;
  private static final int LEAST_DEFAULT_RUNS = 1 << 15;
  private static final Effort LARGEST_DEFAULT = new Effort(1 << 20, 1 << 26);

  /** A plan's work does not end a measurement that has fewer runs than this. */
  private static final int LEAST_RUNS = 1_000;

  /** What is known of one strategy. */
  record Result(Strategy strategy, Moments moments, Bounds bounds, double estimate) {}

  private final World world;
  private final Batches batches;
  private final Monitor monitor;
  private final OptionalLong samples;
  private final double failure;
  private final boolean twoSided;
  private long unplannedBounds;
  private Result best;

  /** It is {@code twoSided} if the loss of the strategies measured is the number sought. */
  Measurement(World world, Sampler.Options options, Strategy initial, boolean twoSided, Job job) {
    this.world = world;
    this.batches = new Batches(world, options, Counter.MEASURED_RUNS, job);
    this.monitor = job.monitor();
    this.failure = (1 - options.confidence()) / (twoSided ? 2 : 1);
    this.twoSided = twoSided;
    this.samples = options.samples();
    best = new Result(initial, Moments.NONE, withTail(world.range()), Double.NaN);
  }

  Result best() {
    return best;
  }

  List<Diagnostic> warnings() {
    return batches.warnings();
  }

  /** Measures a strategy from part of the way through a search, in case the budget ends early. */
  void interim(Strategy strategy, long runs, long searchRuns) {
    measure(new Player(world, strategy), new Effort(runs, Long.MAX_VALUE), false, searchRuns);
  }

  void last(Strategy strategy, long searchRuns) {
    Player player = new Player(world, strategy);
    Effort plan =
        samples.isPresent()
            ? new Effort(samples.getAsLong(), Long.MAX_VALUE)
            : defaultPlan(player, searchRuns);
    best = measure(player, plan, true, searchRuns);
  }

  private Effort defaultPlan(Player player, long searchRuns) {
    Moments pilot =
        measure(player, new Effort(PILOT_RUNS, Long.MAX_VALUE), false, searchRuns).moments;
    long wanted = (long) (pilot.variance() / (WANTED_ERROR * WANTED_ERROR));
    return new Effort(
        Longs.constrainToRange(wanted, LEAST_DEFAULT_RUNS, LARGEST_DEFAULT.runs()),
        LARGEST_DEFAULT.work());
  }

  private Result measure(Player player, Effort plan, boolean last, long searchRuns) {
    long workBefore = batches.spent().work();
    Moments moments = Moments.NONE;
    while (true) {
      long doubling = Longs.constrainToRange(moments.runs(), FIRST_BATCH, LARGEST_BATCH);
      int size = (int) Math.min(doubling, plan.runs() - moments.runs());
      moments = moments.plus(Moments.total(batches.run(size, player::play)));
      boolean complete = moments.runs() == plan.runs();
      boolean overworked = batches.spent().work() - workBefore >= plan.work();
      boolean done = complete || (overworked && moments.runs() >= LEAST_RUNS);
      double share = last && complete ? PLANNED_SHARE : unplannedShare();
      Result result = result(player.strategy(), moments, share);
      best = improves(result) ? result : best;
      if (last || done) {
        long runs = searchRuns + batches.spent().runs();
        monitor.estimate(runs, result.bounds.lower(), result.bounds.upper(), result.estimate);
      }
      if (done) {
        return result;
      }
    }
  }

  /** Two-sided results are all of one strategy, so there the most runs are best. */
  private boolean improves(Result result) {
    return twoSided
        ? result.moments.runs() >= best.moments.runs()
        : result.bounds.upper() <= best.bounds.upper();
  }

  private double unplannedShare() {
    unplannedBounds++;
    return (1 - PLANNED_SHARE) / unplannedBounds / (unplannedBounds + 1);
  }

  private Result result(Strategy strategy, Moments moments, double share) {
    Interval range = world.range();
    double lower = twoSided ? Confidence.lower(moments, range, share * failure) : range.low();
    double upper = Confidence.upper(moments, range, share * failure);
    Bounds bounds = withTail(new Interval(lower, upper, false));
    return new Result(strategy, moments, bounds, moments.mean() + world.tail().clamp(0));
  }

  private Bounds withTail(Interval measured) {
    Interval whole = measured.plus(world.tail());
    return Bounds.between(whole.low(), whole.high());
  }
}
