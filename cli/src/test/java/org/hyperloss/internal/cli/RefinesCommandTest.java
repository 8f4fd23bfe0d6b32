package org.hyperloss.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefinesCommandTest {
  @Test
  void theExitCodeFollowsTheVerdict() {
    Invocation holds = Invocation.of("refines cases/paper/commute.kuifje Choose Mixed --json");
    assertThat(holds.exit()).isZero();
    assertThat(holds.json().get("witness").isNull()).isTrue();
    Invocation fails = Invocation.of("refines cases/paper/commute.kuifje Choose CopySecret --json");
    assertThat(fails.exit()).isEqualTo(1);
    assertThat(fails.json().at("/witness/left/exact").asText()).isEqualTo("1/2");
    assertThat(fails.json().at("/witness/right/exact").asText()).isEqualTo("0");
    assertThat(
            Invocation.of("refines cases/paper/commute.kuifje Choose CopySecret --visible").exit())
        .isZero();
    assertThat(
            Invocation.of("refines cases/paper/leaky-forward.kuifje Late Early --depth 1").exit())
        .isEqualTo(3);
  }

  @Test
  void whatItPrintsForDatatypesCanBePastedAndRun() throws IOException {
    String path = "cases/paper/leaky-forward.kuifje";
    String pasted =
        Splitter.on("\n\n")
            .splitToList(Invocation.of("refines " + path + " Late Early").out())
            .get(1);
    String file = Files.readString(Path.of(path)) + pasted;
    String risk =
        "risk - --loss witness --prior uniform --engine exhaustive --json --program WitnessOn";
    assertThat(Invocation.withInput(file, risk + "Late").json().get("exact").asText())
        .isEqualTo("1/2");
    assertThat(Invocation.withInput(file, risk + "Early").json().get("exact").asText())
        .isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource({
    "Fresh Cashed,did you mean",
    "Fresh OnCached,compare two programs or two datatypes",
    "Fresh Cached --depth -1,--depth must be"
  })
  void refusesWhatCannotBeCompared(String arguments, String message) {
    Invocation run = Invocation.of("refines cases/paper/random-bits.kuifje " + arguments);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void simulationReportsSquaresWitnessesAndTheFault() {
    Invocation unhealthy =
        Invocation.of("simulation cases/paper/choosing-backward.kuifje mask --json");
    assertThat(unhealthy.exit()).isEqualTo(3);
    assertThat(unhealthy.json().at("/fault/line").asInt()).isEqualTo(20);
    JsonNode failed =
        Invocation.of("simulation cases/paper/database-distinct.kuifje distinct --json").json();
    assertThat(failed.at("/squares/lookup").asText()).isEqualTo("fails");
    assertThat(failed.at("/witnesses/lookup/loss").asText()).isEqualTo("bayes(r)");
    assertThat(Invocation.of("simulation cases/paper/random-bits.kuifje cache").exit()).isZero();
  }
}
