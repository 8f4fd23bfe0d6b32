package org.hyperloss.internal.laws;

import static org.hyperloss.internal.laws.Concatenation.concat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.LimitReached;

/**
 * Tries the lemmas and theorems of Chen, McIver and Morgan, "Forward and Backward Simulations for
 * Partially Observable Probability", on random instances, and searches for counterexamples to the
 * fallacies: the claims that should fail. A trial's instance depends on the seed, the claim and the
 * trial's number alone, and its budget is counted in work, so no result depends on the machine.
 */
public final class Laws {

  public static final int MAX_TRIALS = 10_000_000;

  private static final int SEARCH_TRIALS = 10_000;
  private static final long WORK_PER_TRIAL = 2_000_000_000L;

  static final List<Claim> LAWS =
      ImmutableList.copyOf(
          Iterables.concat(
              Healthiness.LAWS,
              Iteration.LAWS,
              Composition.LAWS,
              Observations.LAWS,
              Soundness.LAWS));

  static final List<Claim> FALLACIES =
      ImmutableList.copyOf(
          Iterables.concat(
              Iteration.FALLACIES,
              Observations.FALLACIES,
              Healthiness.FALLACIES,
              Soundness.FALLACIES));

  private Laws() {}

  /** Each law has {@code trials}, and each fallacy up to {@code searchTrials}. */
  record Settings(
      long seed, int trials, int searchTrials, long workPerTrial, Transformer transformer) {
    static Settings of(long seed, int trials, Transformer transformer) {
      return new Settings(seed, trials, SEARCH_TRIALS, WORK_PER_TRIAL, transformer);
    }
  }

  /** When the budget stops, the findings have the trials that were finished by then. */
  public static Findings check(long seed, int trials, Job job) {
    return check(LAWS, FALLACIES, Settings.of(seed, trials, Transformer.WPL), job);
  }

  static Findings check(List<Claim> laws, List<Claim> fallacies, Settings settings, Job job) {
    List<Bench> benches =
        concat(laws, fallacies).stream()
            .map(claim -> new Bench(claim, settings, job.budget()))
            .toList();
    try {
      job.forEach(
          laws.size() * settings.trials(),
          task -> {
            benches.get(task % laws.size()).run(task / laws.size());
            job.monitor().count(Counter.TRIALS, 1);
          });
      job.forEach(fallacies.size(), task -> benches.get(laws.size() + task).search());
    } catch (LimitReached stopped) {
      // The findings give the reason, which the budget keeps.
    }
    List<Score> scores = job.map(benches.size(), task -> benches.get(task).score());
    return new Findings(
        settings.trials(),
        scores.subList(0, laws.size()),
        scores.subList(laws.size(), scores.size()),
        job.budget().stopReason());
  }
}
