package org.hyperloss.internal.sampler;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.source.Span;
import org.hyperloss.internal.strategy.Strategy;

/**
 * Estimates a risk by running concrete states, so that its cost does not grow with their number.
 *
 * <p>It searches for a good strategy on one set of runs, and measures that strategy on fresh ones.
 * The resolver minimises, so this bounds the risk from above. The lower bound is the least loss
 * that a run can have, unless the resolver has nothing to decide.
 */
public final class Sampler {
  private static final long WORK_BEFORE_FIRST_INTERIM = 1 << 18;
  private static final int SEARCH_RUNS_PER_INTERIM_RUN = 16;

  /**
   * How to sample.
   *
   * @param samples the runs to measure on, with as many again for the search; if it is empty, both
   *     are chosen to suit the program
   * @param stepLimit the most rounds of loops in one run
   */
  public record Options(OptionalLong samples, long seed, double confidence, int stepLimit) {
    public static final Options DEFAULT = new Options(OptionalLong.empty(), 0, 0.999, 1 << 20);

    public Options {
      if (samples.orElse(1) < 1) {
        throw new BadInput(
            "the number of samples must be at least 1, but is " + samples.getAsLong());
      }
      if (!(0 < confidence && confidence < 1)) {
        throw new BadInput("the confidence must be above 0 and below 1, but is " + confidence);
      }
      checkArgument(stepLimit >= 0, "the step limit %s is negative", stepLimit);
    }

    public Options withSamples(long other) {
      return new Options(OptionalLong.of(other), seed, confidence, stepLimit);
    }

    public Options withSeed(long other) {
      return new Options(samples, other, confidence, stepLimit);
    }

    public Options withConfidence(double other) {
      return new Options(samples, seed, other, stepLimit);
    }

    public Options withStepLimit(int other) {
      return new Options(samples, seed, confidence, other);
    }
  }

  private Sampler() {}

  /** Bounds on the risk. A loss that is negative or undefined at the end of a run is bad input. */
  public static Estimate sample(World world, Options options, Job job) {
    Strategy idle = new Strategy(List.of(new Strategy.Guess(world.menu().first().named())));
    if (!world.hasDecisions()) {
      return measure(world, idle, options, job);
    }
    Batches searching = new Batches(world, options, Counter.SEARCH_RUNS, job);
    Measurement measurement = new Measurement(world, options, idle, false, job);
    Optional<String> stop =
        attempt(
            job,
            () ->
                searchAndMeasure(
                    new StrategySearch(world, options.samples(), searching, job),
                    searching,
                    measurement));
    return estimate(measurement, searching.warnings(), stop);
  }

  /** Measures a draft each time the work has grown fourfold, in case the budget ends early. */
  private static void searchAndMeasure(
      StrategySearch search, Batches searching, Measurement measurement) {
    long work = WORK_BEFORE_FIRST_INTERIM;
    while (search.advanceTo(work)) {
      Effort spent = searching.spent();
      measurement.interim(
          search.draft(), 1 + spent.runs() / SEARCH_RUNS_PER_INTERIM_RUN, spent.runs());
      work = 4 * spent.work();
    }
    measurement.last(search.winner(), searching.spent().runs());
  }

  /** The search alone. It throws {@link LimitReached} if the budget ends first. */
  public static Strategy search(World world, Options options, Job job) {
    Batches batches = new Batches(world, options, Counter.SEARCH_RUNS, job);
    return onPool(
        job,
        () -> {
          StrategySearch search = new StrategySearch(world, options.samples(), batches, job);
          search.advanceTo(Long.MAX_VALUE);
          return search.winner();
        });
  }

  /** Bounds from both sides on the expected loss of one strategy. */
  public static Estimate measure(World world, Strategy strategy, Options options, Job job) {
    Measurement measurement = new Measurement(world, options, strategy, true, job);
    Optional<String> stop = attempt(job, () -> measurement.last(strategy, 0));
    return estimate(measurement, List.of(), stop);
  }

  /** Why the work stopped short, if it did. */
  private static Optional<String> attempt(Job job, Runnable work) {
    Supplier<Optional<String>> whole =
        () -> {
          work.run();
          return Optional.empty();
        };
    return onPool(job, () -> LimitReached.recover(whole, Optional::of));
  }

  /**
   * Batches are short, so a thread outside the pool would spend too long waking it and being woken.
   */
  private static <T> T onPool(Job job, Supplier<T> work) {
    ForkJoinPool pool = job.pool();
    boolean direct = pool == null || job.threads() == 1 || pool.equals(ForkJoinTask.getPool());
    return direct ? work.get() : requireNonNull(pool).submit(work::get).join();
  }

  private static Estimate estimate(
      Measurement measurement, List<Diagnostic> searchWarnings, Optional<String> stop) {
    Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
    for (Diagnostic warning : Iterables.concat(searchWarnings, measurement.warnings())) {
      warnings.putIfAbsent(warning.span(), warning);
    }
    Measurement.Result best = measurement.best();
    return new Estimate(
        new Answer(best.bounds(), stop),
        best.estimate(),
        best.strategy(),
        best.moments().runs(),
        best.moments().cutOff(),
        List.copyOf(warnings.values()));
  }
}
