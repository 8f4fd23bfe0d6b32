package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.judgement.Judgement;
import org.hyperloss.internal.judgement.PreLoss;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "wpl",
    description = "Show a program's weakest pre-loss, or check that it is at least another loss.",
    footer = "%nThe time limit is 10 s unless --time-limit says otherwise.")
final class WplCommand extends Subcommand {
  @Mixin private KuifjeFile file;
  @Mixin private SharedOptions.Program program;
  @Mixin private SharedOptions.Loss loss;

  @Option(
      names = "--at-least",
      paramLabel = "LOSS",
      description = "Check that it is at least this loss of the inputs, under every prior.")
  private @Nullable String claim;

  @Mixin private SharedOptions.Visible visible;
  @Mixin private SharedOptions.Doubles doubles;
  @Mixin private SharedOptions.Precision precision;

  /** Factors that share states can multiply out without end, and nothing tells so beforehand. */
  @Override
  Optional<Duration> defaultTimeLimit() {
    return Optional.of(Duration.ofSeconds(10));
  }

  @Override
  ExitCode run(Job plain) {
    Job job = plain.with(Monitor.create(false));
    double allowed = precision.value();
    Specification specification = file.load(this);
    PreLoss preLoss =
        new PreLoss(
            specification,
            Selection.program(specification, program.name),
            postLoss(specification),
            visible.on);
    progress().show("wpl", job.monitor());
    Lowering.Tabulated tables = preLoss.tabulate(job);
    warn(tables.warnings());
    progress().show("wpl", job.monitor());
    String subject =
        "The weakest pre-loss of %s for %s%s"
            .formatted(preLoss.program(), preLoss.loss(), visible.on ? ", all state visible," : "");
    if (claim != null) {
      return show(subject, claim, Judgement.decide(preLoss, tables, claim, allowed, job));
    }
    Problem problem = doubles.on ? tables.problem().inDoubles() : tables.problem();
    WplView view = WplView.of(problem, tables.initial(), allowed, wantsJson(), job);
    print(wantsJson() ? Json.text(view.json()) : subject + view.text());
    return view.exitCode();
  }

  /** Of two losses, the one that is not the claim. */
  private String postLoss(Specification specification) {
    List<String> others =
        specification.losses().stream().filter(name -> !name.equals(claim)).toList();
    return loss.name == null && others.size() == 1
        ? others.get(0)
        : Selection.loss(specification, loss.name);
  }

  private ExitCode show(String subject, String claimed, Judgement judgement) {
    print(wantsJson() ? Json.text(json(judgement)) : subject + text(claimed, judgement));
    return switch (judgement.verdict()) {
      case HOLDS -> ExitCode.OK;
      case FAILS -> ExitCode.FAILS;
      case UNKNOWN -> ExitCode.UNDECIDED;
    };
  }

  private static JsonNode json(Judgement judgement) {
    ObjectNode result = Json.object().put("verdict", judgement.verdict().toString());
    result.putNull("witness");
    judgement
        .witness()
        .ifPresent(
            witness ->
                result
                    .putObject("witness")
                    .put("prior", witness.prior())
                    .put("claimed", witness.claimed().toString())
                    .set("risk", Json.putBounds(Json.object(), witness.risk())));
    return result.put("reason", judgement.reason().orElse(null));
  }

  private static String text(String claimed, Judgement judgement) {
    return switch (judgement.verdict()) {
      case HOLDS -> " is at least " + claimed + " under every prior.";
      case UNKNOWN ->
          " may or may not be at least " + claimed + ": " + judgement.reason().orElseThrow() + ".";
      case FAILS -> {
        Judgement.Witness witness = judgement.witness().orElseThrow();
        yield " is not at least %s. Under\n\n  %s\n\n%s is worth %s, but the program's risk is %s."
            .formatted(
                claimed,
                witness.prior(),
                claimed,
                Numbers.withDecimal(witness.claimed()),
                Numbers.bounds(witness.risk()));
      }
    };
  }
}
