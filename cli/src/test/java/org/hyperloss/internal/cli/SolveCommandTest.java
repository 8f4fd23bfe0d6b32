package org.hyperloss.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  private static final String PUMP = "solve examples/pump.pomdp --samples 2000 ";
  private static final String ONE_STATE =
      "values: reward states: 1 actions: 1 observations: 1 T: * identity O: * uniform R: * : * : * : * ";

  private static void assertEncloses(JsonNode bounds, double value) {
    assertThat(value)
        .isBetween(bounds.get("lower").asDouble() - 1e-12, bounds.get("upper").asDouble() + 1e-12);
    assertThat(bounds.get("exact").isNull()).isTrue();
  }

  /** The values are those of a plain tree of all beliefs. */
  @ParameterizedTest
  @CsvSource({"pump, 34.717366", "keys, 2.5555", "side-channel, 2.6244575"})
  void allEnginesGiveTheValueInTheFilesOwnTerms(String name, double value) {
    Invocation run =
        Invocation.of("solve examples/" + name + ".pomdp --horizon 4 --samples 2000 --wait --json");
    assertThat(run.exit()).isZero();

    assertEncloses(run.json(), value);
    assertThat(run.json().get("engines"))
        .hasSize(3)
        .allSatisfy(engine -> assertEncloses(engine, value));
    assertThat(run.json().get("count").asInt()).isPositive();
  }

  @Test
  void withNoHorizonTheSearchAndWplAgree() {
    Invocation search = Invocation.of(PUMP + "--discount 0.8 --json");
    Invocation wpl = Invocation.of(PUMP + "--discount 0.8 --engine wpl --json");
    assertThat(List.of(search.exit(), wpl.exit())).containsOnly(0);
    assertThat(search.json().get("count").isNull()).isTrue();
    assertThat(search.json().get("lower").asDouble() - wpl.json().get("lower").asDouble())
        .isBetween(-1e-6, 1e-6);
  }

  @Test
  void namesTheFirstActionAndTheCostliestLines() {
    assertThat(Invocation.of("solve examples/side-channel.pomdp --stats").out())
        .contains("greatest expected reward with discount 0.9 is within", "first action is probe-")
        .contains("point backups", ": T: probe-");
  }

  @Test
  void readsStandardInputAndSuitsThePrecisionToLargeRewards() {
    Invocation run =
        Invocation.withInput(ONE_STATE + "5000000000", "solve - --discount 0.5 --json");
    assertThat(run.exit()).isZero();
    assertEncloses(run.json(), 1e10);
  }

  @Test
  void boundsThatDoNotCloseArePrintedWithExitThree() {
    Invocation run =
        Invocation.withInput(ONE_STATE + "3", "solve - --discount 0.5 --precision 1e-30 --json");
    assertThat(run.exit()).isEqualTo(3);
    assertEncloses(run.json(), 6);
  }

  @Test
  void writesTheValueFunction(@TempDir Path folder) throws IOException {
    Invocation run = Invocation.of(PUMP + "--horizon 6 --json --output " + folder.resolve("pump"));
    int count = run.json().get("count").asInt();
    assertThat(Files.readAllLines(folder.resolve("pump.pg"))).hasSize(count);
    assertThat(Files.readAllLines(folder.resolve("pump.alpha"))).hasSize(3 * count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          examples/keys.pomdp                              | 2 | keys.pomdp:4:1: error: with a discount of 1
          examples/pump.pomdp --horizon -1                 | 2 | --horizon cannot be negative
          examples/pump.pomdp --discount 1.5               | 2 | --discount must be from 0 to 1
          examples/pump.pomdp --output x --engine sample   | 2 | use --engine wpl
          examples/pump.pomdp --output no/such/folder      | 2 | its folder does not exist
          cases/loops/listen.kuifje                        | 2 | use risk
          examples/pump.pomdp --horizon 1000000000000      | 3 | the horizon times the number of actions
          """)
  void saysWhatToChange(String arguments, int exit, String message) {
    Invocation run = Invocation.of("solve " + arguments);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.err()).contains(message);
  }
}
