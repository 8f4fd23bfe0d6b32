package org.hyperloss;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.strategy.StrategyFile;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about Kuifje⊓ files. Immutable and thread-safe.
 *
 * <pre>{@code
 * KuifjeFile file = KuifjeFile.read(Path.of("examples/database.kuifje"));
 * Risk risk = Hyperloss.create().risk(file.query().program("OnRotated"));
 * }</pre>
 *
 * <p>Each question blocks until it is answered. The time limit, a {@link Cancellation}, an
 * interrupt of the calling thread or a full heap ends it early, and the result then holds what is
 * known.
 */
public final class Hyperloss {
  private static final double MAX_SECONDS = 1e9;

  private final ForkJoinPool pool;
  private final Budget cancellation;
  private final @Nullable Duration timeLimit;

  private Hyperloss(ForkJoinPool pool, Budget cancellation, @Nullable Duration timeLimit) {
    this.pool = pool;
    this.cancellation = cancellation;
    this.timeLimit = timeLimit;
  }

  /** Works on the common pool, with no time limit. */
  public static Hyperloss create() {
    return on(ForkJoinPool.commonPool());
  }

  /** Works on this pool, which stays the caller's to shut down. No result depends on its size. */
  public static Hyperloss on(ForkJoinPool pool) {
    return new Hyperloss(requireNonNull(pool), Budget.unlimited(), null);
  }

  /** The limit applies to each question, from when it is asked. */
  public Hyperloss withTimeLimit(Duration limit) {
    checkArgument(
        !limit.isNegative() && !limit.isZero(), "the time limit %s is not positive", limit);
    return new Hyperloss(pool, cancellation, limit.toSeconds() > MAX_SECONDS ? null : limit);
  }

  public Hyperloss withCancellation(Cancellation other) {
    return new Hyperloss(pool, other.budget(), timeLimit);
  }

  /** The expected loss of the worst-case resolver. */
  public Risk risk(Query query) {
    return ask(job -> new Risk(query.analyse(query.experiment(), Optional.empty(), job)));
  }

  /**
   * The worst-case resolver, or the best that was found.
   *
   * @throws LimitException if the work is stopped before there is any
   */
  public Strategy strategy(Query query) {
    return ask(
        job ->
            Strategy.of(
                query.withStrategies().analyse(query.experiment(), Optional.empty(), job), job));
  }

  /** The expected loss of one resolver, given as the text that {@link Strategy#toJson} makes. */
  public Risk replay(Query query, String strategyJson) {
    return ask(
        job -> {
          Experiment experiment = query.experiment();
          Source saved = Source.of("<strategy>", strategyJson);
          return new Risk(
              query
                  .withStrategies()
                  .analyse(experiment, Optional.of(StrategyFile.read(saved, experiment)), job));
        });
  }

  /** Whether P ⊑ Q, for two programs or two datatypes of the file. */
  public Refinement refines(KuifjeFile file, String p, String q) {
    return ask(job -> Refinement.decide(file.specification(), p, q, job));
  }

  /** Checks the engines against each other on so many random programs, as {@code validate} does. */
  public Campaign validate(long programs, long seed) {
    return ask(job -> Campaign.run(programs, seed, job));
  }

  private <T> T ask(Function<Job, T> question) {
    Budget budget = timeLimit == null ? cancellation.child() : cancellation.withTime(timeLimit);
    return HyperlossException.translating(
        budget, () -> question.apply(new Job(pool, budget, Monitor.NONE)));
  }
}
