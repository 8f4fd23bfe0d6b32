package org.hyperloss.internal.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.model.Enumeration;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.strategy.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplorerTest {
  private static final double PRECISION = 1e-6;

  private static Exploration explore(Problem problem) {
    return Explorer.explore(problem, PRECISION, Job.sequential());
  }

  private static Bounds replay(Problem problem, Exploration exploration) {
    Strategy strategy = exploration.strategy(Job.sequential()).orElseThrow();
    return Replay.risk(problem, strategy, PRECISION, Job.sequential()).bounds();
  }

  @ParameterizedTest
  @CsvSource({
    "leaks/dining, Dine, guess, 2/3",
    "leaks/exponent, Power, guess, 17/24",
    "leaks/monty-hall, Monty, goat, 1/3",
    "leaks/noisy-search, Search, guess, 9/25",
    "leaks/noisy-search, Search, distance, 21/50",
    "leaks/password, EarlyExit, guess, 11/16",
    "language/hidden-and-visible, PartialGuard, terminates, 3/4",
    "language/hidden-and-visible, Select, either, 3/2",
    "paper/loop-sum, Steps, terminates, 1",
    "loops/unbounded, VonNeumann, heads, 1/2",
    "loops/unbounded, Stall, terminates, 0",
    "loops/unbounded, Spin, terminates, 1/2",
    "loops/unbounded, Ruin, rich, 1/7",
    "loops/unbounded, Drip, guess, 1/3",
  })
  void findsKnownRisksAndTheirStrategies(String file, String program, String loss, String risk) {
    Problem problem = Programs.fromCase(file, program, loss);
    Bounds expected = Bounds.exactly(Rational.parse(risk));
    Exploration exact = explore(problem);
    assertThat(exact.answer()).isEqualTo(Answer.finished(expected));
    assertThat(replay(problem, exact)).isEqualTo(expected);

    Exploration rounded = explore(problem.inDoubles());
    assertThat(rounded.answer().isFinished()).isTrue();
    assertThat(rounded.answer().bounds().exact()).isEmpty();
    assertThat(rounded.answer().bounds()).matches(expected::agreesWith);
    assertThat(replay(problem, rounded)).matches(rounded.answer().bounds()::agreesWith);
    assertThat(replay(problem.inDoubles(), exact))
        .matches(b -> b.agreesWith(expected) && b.width() <= PRECISION);
  }

  @Test
  void agreesWithEnumerationOnRandomPrograms() {
    int compared = 0;
    for (int seed = 0; seed < 600; seed++) {
      String text = Programs.random(seed, false);
      Problem problem =
          seed % 4 == 0 ? Programs.visible(Programs.problem(text)) : Programs.problem(text);
      Exploration exploration = explore(problem);
      Bounds bounds = exploration.answer().bounds();
      assertThat(replay(problem, exploration)).as(text).isEqualTo(bounds);
      assertThat(explore(problem.inDoubles()).answer().bounds())
          .as(text)
          .matches(b -> b.agreesWith(bounds) && b.width() < 1e-10);
      try {
        Scalar listed =
            Enumeration.risk(problem, Job.sequential().with(Budget.unlimited().withWork(20_000)));
        assertThat(bounds.exact()).as(text).contains((Rational) listed);
        compared++;
      } catch (LimitReached tooMany) {
        assertThat(tooMany.reason()).contains("work limit");
      }
    }
    assertThat(compared).isGreaterThan(450);
  }

  @Test
  void boundsOnRandomLoopsHoldTheirStrategiesAndAgreeWithDoubles() {
    int exact = 0;
    int finished = 0;
    for (int seed = 0; seed < 300; seed++) {
      String text = Programs.random(seed, true);
      Problem problem = Programs.problem(text);
      Exploration exploration = Explorer.explore(problem, 1e-4, withWork(300_000));
      Bounds bounds = exploration.answer().bounds();
      Strategy strategy = exploration.strategy(Job.sequential()).orElseThrow();
      assertThat(Replay.risk(problem, strategy, 1e-4, withWork(300_000)).bounds())
          .as(text)
          .matches(bounds::agreesWith);
      assertThat(Explorer.explore(problem.inDoubles(), 1e-4, withWork(300_000)).answer().bounds())
          .as(text)
          .matches(bounds::agreesWith);
      exact += bounds.exact().isPresent() ? 1 : 0;
      finished += exploration.answer().isFinished() ? 1 : 0;
    }
    assertThat(exact).isGreaterThan(200);
    assertThat(finished).isGreaterThan(260);
  }

  private static Job withWork(long work) {
    return Job.sequential().with(Budget.unlimited().withWork(work));
  }
}
