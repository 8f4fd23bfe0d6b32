package org.hyperloss.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfidenceTest {
  private static final Interval UNIT = new Interval(0, 1, false);

  /** Exactly, over every outcome of losses that are {@code high} with some chance, or else 0. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "10, 1", "100, 1", "2000, 1", "100, 0.05", "2000, 0.05"})
  void missesNoMoreOftenThanItClaims(int runs, double high) {
    double failure = 0.05;
    for (double chance : new double[] {0.001, 0.02, 0.3, 0.5, 0.9, 0.999}) {
      BinomialDistribution counts = new BinomialDistribution(null, runs, chance);
      double tooLow = 0;
      double tooHigh = 0;
      for (int count = 0; count <= runs; count++) {
        Moments moments = new Moments(runs, 0, count * high, count * high * high);
        tooLow +=
            Confidence.upper(moments, UNIT, failure) < chance * high
                ? counts.probability(count)
                : 0;
        tooHigh +=
            Confidence.lower(moments, UNIT, failure) > chance * high
                ? counts.probability(count)
                : 0;
      }

      assertThat(tooLow).isLessThanOrEqualTo(failure);
      assertThat(tooHigh).isLessThanOrEqualTo(failure);
    }
  }

  @Test
  void isTightWhenLossesAreRareOrVaryLittle() {
    assertThat(Confidence.upper(new Moments(10_000, 0, 0, 0), UNIT, 0.001)).isBetween(6.9e-4, 8e-4);
    assertThat(Confidence.upper(new Moments(10_000, 0, 5_000, 2_500), UNIT, 0.001))
        .isBetween(0.5, 0.503);
    assertThat(Confidence.upper(new Moments(10_000, 0, 5_000, 5_000), UNIT, 0.001))
        .isBetween(0.515, 0.52);
  }

  /** A search on the measured runs would fit their noise, and miss on nearly every seed. */
  @Test
  void theSamplersBoundCoversTheRisk() {
    World world =
        World.of(
            Experiments.of(
                "input s : bool; program P { print uniform(0..29), s xor flip(1/2); } loss l = bayes(s);"));
    int seeds = 400;
    int misses = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Sampler.Options options =
          Sampler.Options.DEFAULT.withSamples(60).withConfidence(0.8).withSeed(seed);
      misses +=
          Sampler.sample(world, options, Job.sequential()).answer().bounds().upper() < 0.5 ? 1 : 0;
    }

    assertThat(misses).isBetween(1, seeds / 5);
  }

  @Test
  void stoppingAtTheWorstMomentKeepsTheCoverage() {
    World world = World.of(Experiments.of("input s : bool; program P { skip; } loss l = s;"));
    int seeds = 200;
    int misses = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Monitor monitor = Monitor.create(false);
      Sampler.Options options =
          Sampler.Options.DEFAULT.withSamples(10_000).withConfidence(0.6).withSeed(seed);
      Sampler.sample(world, options, Job.sequential().with(monitor));
      misses +=
          monitor.history().stream().anyMatch(at -> at.upper() < 0.5 || at.lower() > 0.5) ? 1 : 0;
    }

    assertThat(misses).isBetween(1, (int) (0.4 * seeds));
  }
}
