package org.hyperloss.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HypersCommandTest {
  private static final String PARITY = "hypers cases/paper/parity.kuifje --prior skewed";
  private static final String PASSWORD = "hypers cases/leaks/password.kuifje --program EarlyExit";

  @ParameterizedTest
  @CsvSource({
    "'', 4",
    "' --float', 4",
    "' --visible', 16",
    "' --over n', 1",
    "' --over old(n),b', 4"
  })
  void countsDistinctHypers(String options, int count) {
    JsonNode result = Invocation.of(PARITY + " --json" + options).json();
    assertThat(result.get("count").asInt()).isEqualTo(count);
    assertThat(result.get("hypers")).hasSize(count);
    assertThat(result.get("complete").asBoolean()).isTrue();
  }

  @Test
  void showsValuesFractionsAndDecimals() {
    assertThat(Invocation.of(PARITY).out())
        .contains(
            """
              chance     n  b  posterior
              3/5 = 0.6  2  0  2/3 ≈ 0.666667
                         3  0  1/3 ≈ 0.333333
            """);
  }

  @Test
  void measuresTheLeak() {
    JsonNode hyper = Invocation.of(PASSWORD + " --over key --json").json().at("/hypers/0");
    assertThat(hyper.at("/before/vulnerability").asText()).isEqualTo("1/16");
    assertThat(hyper.at("/after/vulnerability").asText()).isEqualTo("5/16");
    assertThat(hyper.at("/after/guessingEntropy").asText()).isEqualTo("51/16");
    assertThat(hyper.at("/after/shannonEntropy").asDouble()).isBetween(2.124999, 2.125001);
    assertThat(hyper.get("multiplicativeLeakage").asText()).isEqualTo("5");
    assertThat(hyper.get("additiveLeakage").asText()).isEqualTo("1/4");
  }

  @Test
  void aFreedInputStandsForItsOldValueAndTheWorstHyperComesFirst() {
    String text = "input s : 0..3; program P { {} |~| { print s % 2; } unvar s; }";
    JsonNode result = Invocation.withInput(text, "hypers - --over s --json").json();
    assertThat(result.at("/variables/0").asText()).isEqualTo("old(s)");
    assertThat(result.findValuesAsText("multiplicativeLeakage")).containsExactly("2", "1");
    assertThat(result.at("/worst/vulnerability").asText()).isEqualTo("1/2");
  }

  @Test
  void aNewVariableIsMeasuredAgainstSeeingNothing() {
    String text = "program P { var c : 0..3 := uniform(0..3); print c < 2; assert flip(1/2); }";
    Invocation run = Invocation.withInput(text, "hypers - --over c");
    assertThat(run.out())
        .contains("aborts with chance 1/2")
        .containsPattern("vulnerability +5/8 = 0.625 +3/4 = 0.75");
  }

  @Test
  void aProgramThatAlwaysAbortsHasTheEmptyHyper() {
    assertThat(
            Invocation.withInput("input s : bool; program P { abort; }", "hypers - --over s").out())
        .startsWith("1 hyper")
        .contains("aborts with chance 1.");
  }

  @Test
  void cutsLongTables() {
    assertThat(Invocation.of(PASSWORD + " --const N=13").out())
        .contains("4,088 more states", "2 more posteriors");
  }

  @Test
  void suggestsTheVariableThatWasMeant() {
    Invocation run = Invocation.of(PASSWORD + " --over kee");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("did you mean 'key'");
  }

  @Test
  void refusesALoopWithNoBoundButShowsWhatItKnows() {
    Invocation run = Invocation.of("hypers cases/loops/unbounded.kuifje --program Spin");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).contains("no bound", "false", "≈ 0.5 were not followed");
  }

  @Test
  void refusesTooManyHypers() {
    Invocation run =
        Invocation.withInput(
            "input s : 0..19; program P { print s; var b : bool := true |~| false; }",
            "hypers - --json");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.json().get("count").isNull()).isTrue();
    assertThat(run.json().get("reason").asText()).contains("100,000 hypers");
  }
}
