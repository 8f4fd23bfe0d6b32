package org.hyperloss.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.explorer.Programs;
import org.hyperloss.internal.explorer.Replay;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  private static final Sampler.Options DEFAULT = Sampler.Options.DEFAULT;
  private static final String LISTEN =
      """
      input s : 0..3;
      program P {
        while flip(2/3) { choose t in 1..3 { print (s < t) xor flip(1/5), 1 div uniform(0..50); } }
      }
      loss l = choose g in 0..3 : abs(g - s) / 3;
      """;

  @Test
  void boundsHoldTheRiskOfRandomProgramsAndTheLossOfTheirStrategies() {
    for (int seed = 0; seed < 150; seed++) {
      String text = Programs.random(seed, seed % 2 == 0);
      Experiment experiment = Experiments.of(text, seed % 3 == 0);
      Sampler.Options options =
          DEFAULT.withSamples(1_000).withStepLimit(200).withConfidence(1 - 1e-6);
      Estimate found = Experiments.sample(experiment, options);
      Bounds measured =
          Sampler.measure(World.of(experiment), found.strategy(), options, Job.sequential())
              .answer()
              .bounds();
      Job brief = Job.sequential().with(Budget.unlimited().withWork(200_000));
      Bounds replayed =
          Replay.risk(Experiments.tabulated(experiment), found.strategy(), 1e-6, brief).bounds();

      assertThat(measured.agreesWith(replayed)).as("%s: %s, %s", text, measured, replayed).isTrue();
      assertThat(found.answer().bounds().upper()).as(text).isGreaterThanOrEqualTo(replayed.lower());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MAX_VALUE, 3_000_000})
  void threadsDoNotChangeTheResult(long work) {
    World world = World.of(Experiments.of(LISTEN));
    Function<Job, Estimate> sample =
        job ->
            Sampler.sample(
                world, DEFAULT.withSamples(100_000), job.with(Budget.unlimited().withWork(work)));
    Estimate alone = sample.apply(Job.sequential());

    assertThat(alone.runs()).isPositive();
    for (int threads : new int[] {2, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      try {
        assertThat(sample.apply(Job.on(pool))).isEqualTo(alone);
      } finally {
        pool.shutdown();
      }
    }
  }

  @Test
  void theSeedDecidesTheRuns() {
    Experiment experiment = Experiments.of(LISTEN);
    Sampler.Options options = DEFAULT.withSamples(500);

    assertThat(Experiments.sample(experiment, options))
        .isEqualTo(Experiments.sample(experiment, options));
    assertThat(Experiments.sample(experiment, options.withSeed(1)).estimate())
        .isNotEqualTo(Experiments.sample(experiment, options).estimate());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 7, 65})
  void measuresAsManyRunsAsItIsAskedTo(long samples) {
    Estimate found = Experiments.sample(LISTEN, samples);

    assertThat(found.runs()).isEqualTo(samples);
    assertThat(found.answer().isFinished()).isTrue();
  }

  @Test
  void thereIsALowerBoundOnlyWhenNothingIsLeftToTheResolver() {
    String program = "input x : 0..3; program P { print x; }";
    Bounds forced = Experiments.sample(program + "loss l = x;", 10_000).answer().bounds();
    Bounds free = Experiments.sample(program + "loss l = x |~| x + 1;", 10_000).answer().bounds();

    assertThat(forced.lower()).isBetween(1.4, 1.5);
    assertThat(forced.upper()).isBetween(1.5, 1.6);
    assertThat(free.lower()).isZero();
  }

  @Test
  void aRunThatIsCutOffCountsAsZeroInTheEstimateAndAsTheLargestLossInTheBound() {
    String text =
        "input long : bool; program P { var i : 0..500 := 0; while long && i < 500 { i := i + 1; } } loss l = 3;";
    Estimate cut =
        Experiments.sample(Experiments.of(text), DEFAULT.withSamples(4_000).withStepLimit(499));
    Estimate whole =
        Experiments.sample(Experiments.of(text), DEFAULT.withSamples(400).withStepLimit(500));

    assertThat(cut.estimate())
        .isCloseTo(3 - 3.0 * cut.cutOff() / cut.runs(), within(1e-12))
        .isCloseTo(1.5, within(0.1));
    assertThat(cut.answer().bounds().upper()).isEqualTo(3);
    assertThat(whole.cutOff()).isZero();
    assertThat(whole.estimate()).isEqualTo(3);
  }

  @Test
  void runsThatNeverEndTakeLittleWork() {
    Experiment spin =
        Experiments.of(
            "input s : 0..3; program P { while s < 2 { s := uniform(0..1); } } loss l = 1;");
    Job job = Job.sequential().with(Budget.unlimited().withWork(30_000_000));
    Estimate found = Sampler.sample(World.of(spin), DEFAULT, job);

    assertThat(found.answer().isFinished()).isTrue();
    assertThat(found.estimate()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aBudgetThatEndsDuringTheSearchLeavesABoundThatWasMeasured() {
    Experiment search = Experiments.fromCase("leaks/noisy-search", "guess", Map.of());
    Job job = Job.sequential().with(Budget.unlimited().withWork(20_000_000));
    Estimate found = Sampler.sample(World.of(search), DEFAULT.withSamples(Long.MAX_VALUE), job);

    assertThat(found.answer().unfinished()).hasValue("the work limit of 20000000 was reached");
    assertThat(found.answer().bounds().upper()).isBetween(9.0 / 25, 0.4);
  }

  @Test
  void aBudgetThatHasEndedLeavesTheRangeOfTheLoss() {
    Budget budget = Budget.unlimited();
    budget.cancel("cancelled");
    World world = World.of(Experiments.of("input x : 0..5; program P { skip; } loss l = x |~| 2;"));
    Estimate found = Sampler.sample(world, DEFAULT, Job.sequential().with(budget));

    assertThat(found.answer()).isEqualTo(Answer.stopped(Bounds.between(0, 5), "cancelled"));
    assertThat(found.estimate()).isNaN();
  }

  @Test
  void thePriorConditionsAndItsOwnVariablesDoNotReachTheProgram() {
    String text =
        """
        input x : 0..9;
        prior odd { var r : 0..1 := x % 2; assert r == 1; }
        program P { var y : 0..1 := 0; }
        loss l = x + y;
        """;

    assertThat(Experiments.sample(text, 20_000).estimate()).isCloseTo(5, within(0.1));
  }

  @Test
  void aPriorThatNearlyNeverPassesIsAClearStop() {
    Estimate found =
        Experiments.sample(
            "input x : 0..2^50; prior p { assert x == 7; } program P { skip; } loss l = x > 0;",
            10);

    assertThat(found.answer().unfinished().orElseThrow())
        .contains("the prior's conditions rejected");
    assertThat(found.answer().bounds()).isEqualTo(Bounds.between(0, 1));
  }

  @Test
  void warnsOnceOfEachUndefinedStep() {
    String text =
        """
        input n : 0..3;
        program P {
          print 6 div n;
          n := n + 1;
          n := dist(1 @ 1/2);
        }
        loss l = bayes(n);
        """;
    List<Diagnostic> warnings = Experiments.sample(text, 1_000).warnings();

    assertThat(warnings).extracting(warning -> warning.span().line()).containsExactly(3, 4);
    assertThat(warnings.get(0).message())
        .isEqualTo("division by zero when n = 0, so that run aborts");
  }

  @ParameterizedTest
  @CsvSource({
    "x - 1, must not be negative",
    "choose g in 0..1 : x - g, must not be negative",
    "1 / x, is undefined",
    "bayes(1 div x), is undefined"
  })
  void aBadLossIsBadInput(String loss, String message) {
    World world =
        World.of(Experiments.of("input x : 0..3; program P { skip; } loss l = " + loss + ";"));
    ForkJoinPool pool = new ForkJoinPool(2);
    try {
      assertThatThrownBy(() -> Sampler.sample(world, DEFAULT, Job.on(pool)))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining(message);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aLossWithNoKnownLimitHasNoUpperBound() {
    Estimate found =
        Experiments.sample("input x : 0..1; program P { skip; } loss l = 1 / abs(x - 1/2);", 100);

    assertThat(found.estimate()).isEqualTo(2);
    assertThat(found.answer().bounds()).isEqualTo(Bounds.between(0, Double.POSITIVE_INFINITY));
  }

  @Test
  void reportsItsConvergence() {
    Monitor monitor = Monitor.create(false);
    Estimate found =
        Sampler.sample(
            World.of(Experiments.of(LISTEN)),
            DEFAULT.withSamples(5_000),
            Job.sequential().with(monitor));
    Monitor.Progress last = Iterables.getLast(monitor.history());

    assertThat(monitor.history())
        .hasSizeGreaterThan(5)
        .isSortedAccordingTo(Comparator.comparingLong(Monitor.Progress::work));
    assertThat(last.upper()).isEqualTo(found.answer().bounds().upper());
    assertThat(last.estimate()).isEqualTo(found.estimate());
    assertThat(monitor.counts())
        .containsEntry(Counter.MEASURED_RUNS, 5_000L)
        .containsKey(Counter.SEARCH_RUNS);
  }

  @Test
  void refusesOptionsThatMakeNoSense() {
    assertThatThrownBy(() -> DEFAULT.withSamples(0)).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> DEFAULT.withConfidence(1)).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> DEFAULT.withConfidence(Double.NaN)).isInstanceOf(BadInput.class);
  }
}
