package org.hyperloss.internal.wpl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnboundedLoopsTest {
  private static final Job JOB = Job.sequential();
  private static final String LISTEN =
      """
      input s : bool;
      program P { while flip(2/3) { print s xor flip(1/4); } }
      loss L = bayes(s);
      """;
  private static final double LISTEN_RISK = 0.2958758547680685;

  /** Where loops end fast, an approximant is as good as the limit, and it is never above it. */
  @Test
  void enclosesTheLimitOfTheApproximantsOnRandomPrograms() {
    int finished = 0;
    int close = 0;
    for (int seed = 0; seed < 150; seed++) {
      String source = RandomPrograms.source(seed, true);
      Problem problem = Programs.problem(source, seed % 5 == 0);
      Answer answer = Wpl.risk(problem, 1e-4, JOB.with(Budget.unlimited().withWork(20_000_000)));
      finished += answer.isFinished() ? 1 : 0;
      Rational approximant =
          (Rational)
              Wpl.approximant(problem.core(), LossFunction.of(problem), problem.visible(), 3, JOB)
                  .worth(problem.prior());
      assertThat(approximant.roundedDown()).as(source).isLessThanOrEqualTo(answer.bounds().upper());
      assertThat(answer.bounds().lower()).as(source).isLessThanOrEqualTo(answer.bounds().upper());
      close += answer.bounds().exact().equals(Optional.of(approximant)) ? 1 : 0;
    }
    assertThat(finished).isGreaterThan(145);
    assertThat(close).isGreaterThan(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          # The resolver can stall in either hidden state, but not in both.
          var go : bool := true; choose g in 0..2 { while go { go := s == g; } } => 2/3
          var go : bool := true; while go { choose g in 0..2 { go := s != g; } } => 1/3
          # It can stall once it has learnt the secret, which takes time and may end the loop.
          var go : bool := true; while go { print flip(1/2) ? s : 3; choose g in 0..2 { go := s == g; } } => 1/3
          # Each round forgets, so stalling is possible only for a resolver that sees the state.
          var go : bool := true; while go { s := uniform(0..2); choose g in 0..2 { go := s == g; } } => 1
          while flip(1/2) { while flip(1/3) { assert flip(3/4); } } => 9/10
          while flip(1/2) { while s == 0 { skip; } } while s == 1 { assert flip(1/2); } => 1/2
          while flip(1/2) { var i : 0..5 := 0; while i < 5 { assert flip(1/2); i := i + 1; } unvar i; } => 32/63
          var i : 0..3 := 0; while i < 3 { while flip(1/2) { assert flip(1/2); } i := i + 1; } => 8/27
          while true { skip; } => 0
          """)
  void findsTheChanceOfEnding(String body, String chance) {
    String source = "input s : 0..2; program P { " + body + " } loss L = 1;";
    Programs.assertExactly(Programs.risk(source), chance);
    Programs.assertEncloses(
        Wpl.risk(Programs.problem(source).inDoubles(), 1e-9, JOB),
        Rational.parse(chance).doubleValue(),
        1e-9);
  }

  @Test
  void doesNotTakeASmallChangeForConvergence() {
    Problem rare = Programs.problem("program P { while !flip(1/10^12) { skip; } } loss L = 1;");
    Answer answer = Wpl.risk(rare, 1e-6, JOB.with(Budget.unlimited().withWork(100_000)));
    assertThat(answer.bounds().upper()).isGreaterThanOrEqualTo(1);
  }

  @Test
  void goesOnInFractionsWhereDoublesCannot() {
    Programs.assertEncloses(Wpl.risk(Programs.problem(LISTEN), 1e-15, JOB), LISTEN_RISK, 1e-15);
    Answer inDoubles = Wpl.risk(Programs.problem(LISTEN).inDoubles(), 1e-15, JOB);
    assertThat(inDoubles.unfinished().orElseThrow()).contains("rounding");
    assertThat(LISTEN_RISK).isBetween(inDoubles.bounds().lower(), inDoubles.bounds().upper());
  }

  /** The secret drifts, so no two histories have the same factor. */
  @Test
  void closesWhereFactorsDoNotMerge() {
    Problem problem = Programs.problem(LISTEN.replace("print", "s := s xor flip(1/10); print"));
    Answer answer = Wpl.risk(problem, 1e-6, JOB.with(Budget.unlimited().withWork(100_000_000)));
    assertThat(answer.unfinished()).isEmpty();
    int rounds = 10;
    double approximant =
        Wpl.approximant(problem.core(), LossFunction.of(problem), false, rounds, JOB)
            .worth(problem.prior())
            .doubleValue();
    // What is still running after these rounds loses at least 1/20 and at most 1/2.
    double running = Math.pow(2.0 / 3, rounds);
    assertThat(answer.bounds().lower())
        .isBetween(approximant + running / 20, approximant + running / 2);
  }

  @Test
  void boundsHoldWheneverItIsStopped() {
    Problem problem = Programs.problem(LISTEN);
    Set<Double> widths = new HashSet<>();
    for (long work = 1; work < 1_000_000; work *= 3) {
      Bounds bounds = Wpl.risk(problem, 1e-9, JOB.with(Budget.unlimited().withWork(work))).bounds();
      assertThat(LISTEN_RISK).isBetween(bounds.lower(), bounds.upper());
      widths.add(bounds.width());
    }
    assertThat(widths).hasSizeGreaterThan(2);
  }
}
