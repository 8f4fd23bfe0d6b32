package org.hyperloss.internal.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hyperloss.internal.Cases;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.source.LimitReached;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LoweringTest {
  private static Lowering.Tabulated lower(String text) {
    Specification file = Cases.of(text + (text.contains("loss ") ? "" : " loss one = 1;"));
    return Lowering.problem(
        Selection.of(file, null, null, null).experiment(file, false), Job.sequential());
  }

  /** The final states of a program with no loop or choice, with their probabilities. */
  private static Map<String, String> outcome(String text) {
    Lowering.Tabulated tabulated = lower(text);
    Core core = tabulated.problem().core();
    Vector[] mass = new Vector[core.nodes().size()];
    Arrays.fill(mass, Vector.ZERO);
    mass[0] = tabulated.problem().prior();
    for (int n = 0; n < core.end(); n++) {
      if (core.node(n) instanceof Node.Step step) {
        mass[step.next()] = mass[step.next()].plus(step.matrix().push(mass[n]));
      } else if (core.node(n) instanceof Node.Branch test) {
        mass[test.then()] = mass[test.then()].plus(test.whenTrue().push(mass[n]));
        mass[test.otherwise()] = mass[test.otherwise()].plus(test.whenFalse().push(mass[n]));
      } else if (core.node(n) instanceof Node.Print print) {
        for (Matrix.Part part : print.likelihoods().split(mass[n])) {
          mass[print.next()] = mass[print.next()].plus(part.vector());
        }
      }
    }
    Map<String, String> outcome = new TreeMap<>();
    for (int state = 0; state < tabulated.finals().size(); state++) {
      outcome.put(tabulated.finals().describe(state), mass[core.end()].get(state).toString());
    }
    return outcome;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          -7 div 4 == -2 && -7 % 4 == 1 && 7 % -4 == -1 && 7/2 div 1 == 3 && 7/2 % 1 == 0.5 => 1
          0.1 + 0.2 == 0.3 && 1e-15 * 10 ^ 15 == 1 && 2 ^ -2 == 1/4 && -2 ^ 2 == -4 && 2 ^ 3 ^ 2 == 512 => 1
          (5 xor 3) == 6 && (true xor true) == false && true + true == 2 && (-1) ^ (10 ^ 30 + 1) == -1 => 1
          2 ^ 62 + 2 ^ 62 == 2 ^ 63 && 2 ^ 64 - (2 ^ 64 - 1) == 1 && 3037000500 * 3037000500 > 0 => 1
          min(3, 1, 2) == 1 && max(1/2, 1/3) == 1/2 && abs(-3) == 3 && 2 in [1, 2] && !(3 in [1, 2]) => 1
          (forall i in 0..3 : exists j in 0..i : i == j) && (sum i in 1..0 : 5) == 0 => 1
          flip(1/2) == flip(1/2) => 1/2
          same(flip(1/2)) => 1
          flip(1/3) || flip(1/3) => 5/9
          exists i in 1..3 : flip(1/2) => 7/8
          (sum i in 1..60 : flip(1/2)) == 0 => 1/1152921504606846976
          flip(uniform(0..2) / 2) => 1/2
          dist(true @ 1/4, false @ 1/4) => 1/4
          dist(true @ uniform(0..1) / 2, false @ 1/2) => 1/4
          [false, true, true][uniform(0..3)] => 1/2
          uniform(array[2] of {a, b}) == [a, b] => 1/4
          flip(1/2) || 1 / uniform(0..1) == 1 => 3/4
          """)
  void expressionsHaveTheirDistributions(String condition, String chance) {
    assertThat(outcome("def same(v) = v == v; program P { assert " + condition + "; }"))
        .containsExactly(Map.entry("", chance));
  }

  @Test
  void anAssignmentEvaluatesEverythingFirstAndStoresFromLeftToRight() {
    assertThat(
            outcome(
                "program P { var i : 0..1 := 0; var a : array[2] of 0..3 := [0, 0]; i, a[i], a[0] := 1, 2, 3; a[i], i := a[0], 0; }"))
        .containsExactly(Map.entry("i = 0, a = [3, 3]", "1"));
  }

  @Test
  void outcomesThatStoreTheSameStateAreAdded() {
    assertThat(
            outcome(
                "program P { var a : array[3] of bool := [true, true, false]; a[uniform(0..2)] := true; }"))
        .containsOnly(
            Map.entry("a = [true, true, false]", "2/3"),
            Map.entry("a = [true, true, true]", "1/3"));
  }

  @Test
  void valuesMayStraddleWordsAndExceedLongs() {
    assertThat(
            outcome(
                "program P { var a : array[3] of -5..2 ^ 40 := [-5, 2 ^ 40, 7]; var k : 0..2 ^ 128 := 2 ^ 128; k := k - a[2]; a[1] := a[1] - 1; }"))
        .containsOnlyKeys(
            "a = [-5, 1099511627775, 7], k = 340282366920938463463374607431768211449");
  }

  @Test
  void aPriorConditionsAndIsNormalised() {
    assertThat(
            outcome(
                "input n : 0..3; prior p { var t : bool := flip(1/2); assert n == 0 || (n == 1 && t); } program P {}"))
        .containsOnly(Map.entry("n = 0", "2/3"), Map.entry("n = 1", "1/3"));
  }

  @Test
  void costFollowsWhatIsReachableRatherThanTheTypes() {
    String text =
        """
        input key, unused, overwritten : 0..2 ^ 50;
        input bits : array[60] of bool;
        prior p { key := uniform(1..3) * 2 ^ 40; for i in 1..59 { bits[i] := bits[0]; } }
        program P { overwritten := key; print overwritten, bits; }
        """;
    assertThat(lower(text).finals().size()).isEqualTo(6);
  }

  @Test
  void aContextCannotCaptureAnEncapsulatedName() {
    String text =
        """
        input s : 0..3;
        datatype D { init { var b : 0..3 := 2; } op get { s := b; } final { unvar b; } }
        context C { var b : 0..3 := 1; get(); }
        program P = C with D;
        """;
    assertThat(outcome(text)).containsExactly(Map.entry("s = 2, b = 1", "1"));
  }

  @Test
  void anUndefinedStepDrawsAWarningOnlyIfItCanHappenUnderThePrior() {
    String program = "input n : 0..3;\nprogram P { print 6 div n; n := n + 1; }\n";
    assertThat(lower(program).warnings())
        .extracting(warning -> warning.span() + " " + warning.message())
        .containsExactly(
            "test.kuifje:2:19 division by zero when n = 0, so that run aborts",
            "test.kuifje:2:28 the value 4 is outside 0..3, the type of 'n' when n = 3, so that run aborts");
    assertThat(lower(program + "prior p { n := uniform(1..2); }").warnings()).isEmpty();
  }

  @Test
  void aLossMustBeDefinedAndNotNegativeWhereTheProgramCanEnd() {
    assertThatThrownBy(() -> lower("input n : 0..3; program P {} loss l = 2 - n;"))
        .hasMessageContaining("this is -1 when the program ends with n = 3");
    assertThatThrownBy(() -> lower("input n : 0..3; program P {} loss l = 1 / n;"))
        .hasMessageContaining("undefined when the program ends with n = 0");
    assertThat(lower("input n : 0..3; program P { assert n < 3; } loss l = 2 - n;").finals().size())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          while n < 3 { n := n + 1; } => true
          while n < 3 { n := n + 1 |~| n; } => false
          while flip(1/2) {} => false
          while n < 3 { var m : 0..3 := n; while m > 0 { m := m - 1; } unvar m; n := n + 1; } => true
          """)
  void aLoopIsBoundedIfNoStateComesBack(String body, boolean bounded) {
    assertThat(lower("input n : 0..3; program P { " + body + " }").problem().core().isBounded())
        .isEqualTo(bounded);
  }

  @ParameterizedTest
  @MethodSource("org.hyperloss.internal.Cases#all")
  void edgesLeadForwardExceptToLoopHeadsAndJoinSpacesOfTheRightSize(Path path) {
    Specification file = Specification.of(Cases.read(path));
    for (String name : file.programs()) {
      Routine routine = file.program(name, Set.of());
      if (routine.inputs().stream().anyMatch(input -> input.domain().count() > 1000)) {
        assertThatThrownBy(() -> Lowering.uniform(routine, Job.sequential()))
            .isInstanceOf(LimitReached.class);
        continue;
      }
      Core core =
          Lowering.program(
                  routine, Lowering.uniform(routine, Job.sequential()).states(), Job.sequential())
              .core()
              .revealing();
      for (int n = 0; n < core.end(); n++) {
        for (int next : core.node(n).successors()) {
          assertThat(next > n || (core.node(next) instanceof Node.Loop loop && n <= loop.last()))
              .isTrue();
          if (!(core.node(n) instanceof Node.Branch)) {
            int columns =
                core.node(n) instanceof Node.Step step
                    ? step.matrix().columnCount()
                    : core.space(n).size();
            assertThat(core.space(next).size()).isEqualTo(columns);
          }
        }
      }
    }
  }

  @Test
  void aPriorMayPickElementsOfALongArray() {
    assertThat(
            outcome(
                """
      input a : array[100] of 0..2 ^ 50;
      prior p { for i in 0..99 { a[i] := i; } a[7] := uniform(1..2); }
      program P { var sum : 0..200 := a[7] + a[99]; unvar a; assert sum > 0; }
      """))
        .containsOnly(Map.entry("sum = 100", "1/2"), Map.entry("sum = 101", "1/2"));
  }
}
