package org.hyperloss.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.explorer.Explorer;
import org.hyperloss.internal.explorer.Programs;
import org.hyperloss.internal.explorer.Replay;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.strategy.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Sampler.Options DEFAULT = Sampler.Options.DEFAULT;

  /** The exact loss of the strategy that was found, so that no noise of measuring is in the way. */
  private static double lossOfStrategy(Experiment experiment, Sampler.Options options) {
    Strategy strategy = Sampler.search(World.of(experiment), options, Job.sequential());
    return Replay.risk(Experiments.tabulated(experiment), strategy, 1e-9, Job.sequential())
        .bounds()
        .upper();
  }

  @Test
  void answersWhereNoTableFits() {
    Estimate found =
        Experiments.sample(Experiments.fromCase("leaks/wide-secret", "quarter", Map.of()), DEFAULT);

    assertThat(found.answer().isFinished()).isTrue();
    assertThat(found.estimate()).isCloseTo(9.0 / 25, within(0.01));
    assertThat(found.answer().bounds().lower()).isZero();
    assertThat(found.answer().bounds().upper()).isBetween(9.0 / 25, 0.375);
    assertThat(found.answer().bounds().exact()).isEmpty();
  }

  @Test
  void findsAnAdaptiveAttackAmongTrillionsOfStrategies() {
    Experiment search =
        Experiments.fromCase("leaks/noisy-search", "guess", Map.of("SIZE", "8", "ROUNDS", "4"));

    assertThat(lossOfStrategy(search, DEFAULT.withSamples(1_000_000)))
        .isBetween(61.0 / 125 - 1e-9, 61.0 / 125 + 0.01);
  }

  @Test
  void comesCloseToTheExplorerOnRandomPrograms() {
    for (int seed = 0; seed < 40; seed++) {
      String text = Programs.random(seed, false);
      Experiment experiment = Experiments.of(text, seed % 3 == 0);
      Bounds risk =
          Explorer.explore(Experiments.tabulated(experiment), 1e-9, Job.sequential())
              .answer()
              .bounds();

      assertThat(lossOfStrategy(experiment, DEFAULT))
          .as(text)
          .isBetween(risk.lower(), risk.upper() + 0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "go := true |~| false;",
        "go := false |~| true;",
        "go := false |~| true; go := go |~| false; go := false |~| false |~| go;",
        "x := uniform(0..3); print x; choose g in 0..3 { go := g == x; }",
        "x := uniform(0..3); if x < 2 { skip; } choose low in bool { go := low == (x < 2); }"
      })
  void findsStalling(String body) {
    Experiment experiment =
        Experiments.of(
            "program P { var go : bool := true; var x : 0..3 := 0; while go { "
                + body
                + " } } loss ends = 1;");

    assertThat(lossOfStrategy(experiment, DEFAULT.withSamples(8_000).withStepLimit(1_000)))
        .isZero();
  }

  @Test
  void noStrategyReadsHiddenState() {
    String text =
        """
        input secret : 0..3;
        program P {
          var hits : 0..3 := 0;
          var hidden : bool := secret < 2 ? true : false;
          for round in 1..2 { choose g in 0..3 { hits := hits + (g == secret); } }
        }
        loss l = choose g in 0..3 : 3 - hits - (g == secret);
        """;
    for (int seed = 0; seed < 5; seed++) {
      Sampler.Options options = DEFAULT.withSamples(10_000).withSeed(seed);

      assertThat(Experiments.sample(Experiments.of(text), options).estimate())
          .isCloseTo(2.25, within(0.05));
      assertThat(Experiments.sample(Experiments.of(text, true), options).estimate()).isZero();
    }
  }

  @Test
  void historiesThatNeverRepeatDoNotPassForKnowledge() {
    String text =
        """
        input secret : bool;
        program P { print uniform(0..10^12) + secret; }
        loss l = bayes(secret);
        """;

    assertThat(Experiments.sample(text, 20_000).estimate()).isCloseTo(0.5, within(0.02));
  }

  @Test
  void looksPastObservationsThatNeverRepeat() {
    String text =
        """
        input s : 0..3;
        program P { for i in 0..1 { print uniform(0..10^12) + s; print s div 2 ^ i % 2; } }
        loss l = bayes(s);
        """;

    assertThat(Experiments.sample(text, 5_000).estimate()).isZero();
  }

  @Test
  void aHistoryThatWasNeverSeenGetsTheGuessOfItsBeginning() {
    String text =
        """
        input s : bool;
        program P { print s; for i in 1..30 { print s xor flip(1/2); } }
        loss l = bayes(s);
        """;
    Estimate found = Experiments.sample(text, 5_000);

    assertThat(found.estimate()).isZero();
    assertThat(found.strategy().moves()).hasSize(3);
  }

  @Test
  void remembersAcrossALongLoop() {
    String text =
        """
        input s : 0..3;
        program P { print s % 2; var i : 0..100 := 0; while i < 100 { i := i + 1; } print s < 2; }
        loss l = bayes(s);
        """;

    assertThat(Experiments.sample(text, 3_000).estimate()).isZero();
  }

  @Test
  void picksAmongManyActionsAndManyValues() {
    String program = "input s : 0..511; program P { print s div 8; }";

    assertThat(
            Experiments.sample(program + "loss l = choose g in 0..511 : abs(g - s);", 50_000)
                .estimate())
        .isCloseTo(2, within(0.05));
    assertThat(
            Experiments.sample(program + "loss l = bayes(s div 8, s div 64);", 20_000).estimate())
        .isZero();
    assertThat(
            Experiments.sample(program + "loss l = bayes(s) |~| (s < 256 ? 1/2 : 1);", 50_000)
                .estimate())
        .isCloseTo((0.5 + 0.875) / 2, within(0.01));
  }
}
