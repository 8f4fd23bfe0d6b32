package org.hyperloss.internal.wpl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.junit.jupiter.api.Test;

class WplTest {
  private static final Job JOB = Job.sequential();

  @Test
  void agreesWithTheTreeOfBeliefsOnRandomPrograms() {
    for (int seed = 0; seed < 150; seed++) {
      String source = RandomPrograms.source(seed, false);
      Problem problem = Programs.problem(source, seed % 5 == 0);
      BeliefTree tree = BeliefTree.of(problem);
      Rational risk = (Rational) tree.risk(problem.prior());
      assertThat(Wpl.risk(problem, 1e-6, JOB).bounds().exact()).as(source).contains(risk);
      Programs.assertEncloses(Wpl.risk(problem.inDoubles(), 1e-9, JOB), risk.doubleValue(), 1e-9);

      Vector other = Vector.dense(List.of(Rational.of(seed % 3), Rational.of(2), Rational.of(5)));
      LossFunction wpl = Wpl.of(problem.core(), LossFunction.of(problem), problem.visible(), JOB);
      assertThat(wpl.worth(other)).as(source).isEqualTo(tree.risk(other));
    }
  }

  @Test
  void keepsAPasswordCheckFactored() throws IOException {
    String source = Files.readString(Path.of("cases/leaks/password.kuifje"));
    Problem problem =
        Programs.problem(source.replace("N = 4", "N = 12").replaceAll("program Const.*", ""));
    Programs.assertExactly(Wpl.risk(problem, 1e-6, JOB), "4083/4096");

    LossFunction wpl = Wpl.of(problem.core(), LossFunction.of(problem), false, JOB);
    assertThat(NormalForm.of(wpl, 0, JOB).count()).isEqualTo(BigInteger.TWO.pow(66));
  }

  @Test
  void mergesTheFactorsOfARowOfPrints() {
    Problem problem =
        Programs.problem(
            """
            input s : bool;
            program P { for i in 1..60 { print s xor flip(1/4); } }
            loss L = bayes(s);
            """);
    LossFunction wpl = Wpl.of(problem.core(), LossFunction.of(problem), false, JOB);
    assertThat(wpl.factors()).hasSizeLessThanOrEqualTo(2 * 60);
    Programs.assertEncloses(
        Wpl.risk(problem.inDoubles(), 1e-9, JOB), wpl.worth(problem.prior()).doubleValue(), 1e-9);
  }

  @Test
  void doesNotMultiplyOutWhatAChoiceLeavesAlone() {
    String check = "var i : 0..8 := 0; while i < 8 && key[i] == 0 { i := i + 1; }";
    for (String choice :
        List.of(
            "{ skip; } |~| { var t : bool := flip(1/2); unvar t; }", "{ skip; } |~| { abort; }")) {
      String source =
          "input key : array[8] of 0..1; program P { print 0; %s %s } loss L = bayes(key);";
      Answer answer = withWork(source.formatted(choice, check), 1_000_000);
      Programs.assertExactly(answer, choice.contains("abort") ? "0" : "247/256");
    }
  }

  @Test
  void doesNotMultiplyOutAPrintThatDominatesSilence() {
    String source =
        """
        input key : 0..63;
        program P { print 0; { print key % 8; } |~| { skip; } }
        loss L = bayes(key);
        """;
    Programs.assertExactly(withWork(source, 1_000_000), "7/8");
  }

  @Test
  void doesNotMultiplyOutTheOpeningChoices() {
    String source =
        """
        input key : array[8] of 0..1;
        program P {
          var g : 0..1 := 0 |~| 1;
          var i : 0..8 := 0;
          while i < 8 && key[i] == g { i := i + 1; }
        }
        loss L = bayes(key);
        """;
    Programs.assertExactly(withWork(source, 1_000_000), "247/256");
  }

  @Test
  void choosesApartInStatesThatTheResolverCanTellApart() {
    String source =
        """
        input known : 0..39;
        input s : 0..2;
        program P { print known; choose t in 0..2 { print (s == t) xor flip(1/(known + 3)); } }
        loss L = bayes(s, known);
        """;
    Problem problem = Programs.problem(source);
    assertThat(withWork(source, 5_000_000).bounds().exact())
        .contains((Rational) BeliefTree.of(problem).risk(problem.prior()));
  }

  @Test
  void takesLinearWorkOnLongLoopsAndLongPrograms() {
    String loop =
        """
        input s : bool;
        program P {
          var i : 0..10000 := 0;
          while i < 10000 { { i := i + 1; } |~| { s := !s; i := i + 1; } }
        }
        loss L = bayes(s);
        """;
    Programs.assertExactly(withWork(loop, 20_000_000), "1/2");
    String line = "input s : 0..2; program P { %s } loss L = bayes(s);";
    Programs.assertExactly(
        withWork(line.formatted("if s == 0 { skip; } ".repeat(10_000)), 20_000_000), "1/3");
  }

  @Test
  void approximantsCountTheTestsOfALoop() {
    Problem problem = Programs.problem("program P { while flip(1/2) { skip; } } loss L = 1;");
    assertThat(IntStream.range(0, 4))
        .map(k -> Wpl.approximant(problem.core(), LossFunction.of(problem), false, k, JOB))
        .map(function -> function.worth(problem.prior()).toString())
        .containsExactly("0", "1/2", "3/4", "7/8");
    assertThatThrownBy(() -> Wpl.of(problem.core(), LossFunction.of(problem), false, JOB))
        .hasMessageContaining("no bound");
  }

  private static Answer withWork(String source, long work) {
    return Wpl.risk(Programs.problem(source), 1e-6, JOB.with(Budget.unlimited().withWork(work)));
  }
}
