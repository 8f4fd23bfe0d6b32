package org.hyperloss.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.laws.Laws.Settings;
import org.hyperloss.internal.refinement.Verdict;
import org.hyperloss.internal.syntax.Printer;
import org.hyperloss.internal.wpl.Wpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LawsTest {
  private static final Claim PARTIAL = law("partial");

  static Claim law(String name) {
    return Laws.LAWS.stream().filter(law -> law.name().equals(name)).findFirst().orElseThrow();
  }

  private static Findings check(Claim law, Settings settings, Job job) {
    return Laws.check(List.of(law), List.of(), settings, job);
  }

  @Test
  void everyLawHoldsAndMostTrialsMeetItsPremise() {
    Findings findings =
        Laws.check(Laws.LAWS, List.of(), Settings.of(5, 10, Transformer.WPL), Job.sequential());
    assertThat(findings.laws())
        .allSatisfy(
            law -> {
              assertThat(findings.verdict(law)).as(law.toString()).isEqualTo(Verdict.HOLDS);
              assertThat(law.met()).as(law.name()).isGreaterThanOrEqualTo(8);
            });
  }

  @Test
  void resultsFollowTheSeedAndNotTheThreads() {
    List<Claim> broken = Healthiness.FALLACIES;
    List<Claim> searched = Iteration.FALLACIES;
    Settings settings = Settings.of(3, 60, Transformer.WPL);
    Findings alone = Laws.check(broken, searched, settings, Job.sequential());
    ForkJoinPool pool = new ForkJoinPool(3);
    try {
      assertThat(Laws.check(broken, searched, settings, Job.on(pool))).isEqualTo(alone);
    } finally {
      pool.shutdown();
    }
    assertThat(alone.verdict()).isEqualTo(Verdict.FAILS);
    assertThat(Draw.file(PARTIAL, 3, 0)).isNotEqualTo(Draw.file(PARTIAL, 4, 0));
  }

  @Test
  void lawWhosePremiseIsNeverMetIsNotConfirmed() {
    Claim idle = new Claim("idle", "", PARTIAL.draw(), it -> Outcome.VACUOUS);
    Findings findings = check(idle, Settings.of(1, 5, Transformer.WPL), Job.sequential());
    assertThat(findings.laws())
        .containsExactly(new Score("idle", "", 5, 0, 0, 0, Optional.empty()));
    assertThat(findings.verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void lawWithUnfinishedTrialsIsNotConfirmed() {
    Transformer costlyWithPrints =
        (core, post, visible, job) -> {
          job.budget()
              .spend(core.nodes().stream().anyMatch(Node.Print.class::isInstance) ? 1 << 30 : 0);
          return Wpl.of(core, post, visible, job);
        };
    Findings findings =
        check(PARTIAL, new Settings(1, 20, 0, 1 << 20, costlyWithPrints), Job.sequential());
    Score score = findings.laws().get(0);
    assertThat(score.unfinished()).isBetween(1, 19);
    assertThat(score.met()).isEqualTo(20 - score.unfinished());
    assertThat(findings.verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void stoppedRunKeepsItsTrialsAndConfirmsNothing() {
    Budget budget = Budget.unlimited();
    AtomicInteger calls = new AtomicInteger();
    Transformer interrupted =
        (core, post, visible, job) -> {
          if (calls.incrementAndGet() == 4) {
            budget.cancel("it was interrupted");
            job.budget().check();
          }
          return Wpl.of(core, post, visible, job);
        };
    Findings findings =
        check(PARTIAL, Settings.of(1, 9, interrupted), Job.sequential().with(budget));
    assertThat(findings.laws().get(0))
        .extracting(Score::trials, Score::met, Score::unfinished)
        .containsExactly(3, 3, 0);
    assertThat(findings.stopped()).contains("it was interrupted");
    assertThat(findings.verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void searchThatFindsNothingIsUndecided() {
    Settings settings = new Settings(1, 1, 7, Long.MAX_VALUE, Transformer.WPL);
    Findings findings = Laws.check(List.of(), List.of(PARTIAL), settings, Job.sequential());
    assertThat(findings.fallacies().get(0).trials()).isEqualTo(7);
    assertThat(findings.fallacies().get(0).counterexample()).isEmpty();
    assertThat(findings.verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  /** At this rate a search of 10,000 trials cannot be expected ever to come back empty. */
  @Test
  void everyFallacyFailsOftenButNotAlways() {
    for (Claim fallacy : Laws.FALLACIES) {
      long[] firstViolations =
          IntStream.range(0, 300)
              .filter(trial -> judge(fallacy, trial, Transformer.WPL) instanceof Outcome.Violated)
              .limit(3)
              .asLongStream()
              .toArray();
      assertThat(firstViolations).as(fallacy.name()).hasSize(3).isNotEqualTo(new long[] {0, 1, 2});
    }
  }

  static Outcome judge(Claim claim, int trial, Transformer transformer) {
    return claim
        .check()
        .apply(Instance.of(Draw.file(claim, 1, trial), transformer, Job.sequential()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward-simulation", "backward-simulation"})
  void simulationsIncludeStrictRefinementsAndEquivalences(String name) {
    Set<Boolean> refinedBack = new HashSet<>();
    for (int trial = 0; trial < 30 && refinedBack.size() < 2; trial++) {
      refinedBack.add(
          Instance.of(Draw.file(law(name), 1, trial), Transformer.WPL, Job.sequential())
              .with("program OnA = Use with A;  program OnC = Use with C;")
              .isRefined("OnC", "OnA"));
    }
    assertThat(refinedBack).hasSize(2);
  }

  @Test
  void simulationWithAFailingSquareMeetsNoPremise() {
    String source =
        """
        input s : bool;
        datatype A { init {} op get { skip; } final {} }
        datatype C { init {} op get { print s; } final {} }
        simulation rep forward A to C {}
        context Use { get(); }
        loss E = bayes(s);
        """;
    Instance instance = Instance.of(Instance.parse(source), Transformer.WPL, Job.sequential());
    assertThat(law("forward-simulation").check().apply(instance)).isEqualTo(Outcome.VACUOUS);
  }

  @Test
  void revealingPrintsTheVariablesThatExistAtEachPoint() {
    Instance file =
        Instance.of(
            Instance.parse(
                "input x : bool; program P { if x { var v : bool := x; } else { var v : bool := !x; } unvar v; }"),
            Transformer.WPL,
            Job.sequential());
    String revealed = Printer.print(List.of(Revealing.program("P", file.body("P"), file.file())));
    assertThat(revealed)
        .isEqualToIgnoringWhitespace(
            """
            program P {
              print x;
              if x { print x; var v : bool := x; print x, v; }
              else { print x; var v : bool := !x; print x, v; }
              print x, v; unvar v; print x;
            }
            """);
  }
}
