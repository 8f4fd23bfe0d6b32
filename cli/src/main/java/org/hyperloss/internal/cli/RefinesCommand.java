package org.hyperloss.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.refinement.Decision;
import org.hyperloss.internal.refinement.FreshNames;
import org.hyperloss.internal.refinement.Refinement;
import org.hyperloss.internal.refinement.Witness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "refines",
    description = "Decide P ⊑ Q for two programs or two datatypes: is Q's risk never below P's?")
final class RefinesCommand extends Subcommand {
  private static final int MAX_DEPTH = 100;

  @Mixin private KuifjeFile file;

  @Parameters(index = "1", paramLabel = "P", description = "The specification.")
  private String left;

  @Parameters(index = "2", paramLabel = "Q", description = "What is claimed to refine it.")
  private String right;

  @Mixin private SharedOptions.Visible visible;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description =
          "For datatypes, try every context of up to N steps (default: up to 8, within a few"
              + " seconds of work).")
  private @Nullable Integer depth;

  @Override
  ExitCode run(Job job) {
    require(
        depth == null || (0 <= depth && depth <= MAX_DEPTH),
        "--depth must be from 0 to " + MAX_DEPTH);
    Specification specification = file.load(this);
    Job watched = job.with(Monitor.create(false));
    progress().show("refines", watched.monitor());
    OptionalInt steps = depth == null ? OptionalInt.empty() : OptionalInt.of(depth);
    Decision decision =
        Refinement.decide(specification, left, right, visible.on, steps, watched).replayed(watched);
    Optional<Witness> witness = decision.witness(job);
    warn(decision.warnings());
    if (wantsJson()) {
      print(Decisions.json(decision, witness));
    } else {
      String claim = left + " ⊑ " + right + (visible.on ? " with all state visible" : "");
      print(
          claim
              + Decisions.predicate(decision.verdict())
              + ": "
              + decision.reason()
              + ".\n"
              + witness.map(found -> text(found, specification)).orElse(""));
    }
    return Decisions.exitCode(decision.verdict());
  }

  /** Source that can be pasted into the file, and the risks that it then gives. */
  private String text(Witness witness, Specification specification) {
    StringBuilder source = new StringBuilder();
    List<String> programs = new ArrayList<>(List.of(left, right));
    if (witness.context().isPresent()) {
      String context = witness.context().get().name().text();
      FreshNames names = FreshNames.among(specification.programs());
      source.append(witness.contextSource().orElseThrow()).append('\n');
      for (int side = 0; side < programs.size(); side++) {
        String datatype = programs.get(side);
        programs.set(side, names.next(context + "On" + datatype));
        source.append(
            "program " + programs.get(side) + " = " + context + " with " + datatype + ";\n");
      }
    }
    String loss = FreshNames.among(specification.losses()).next("witness");
    source.append("loss " + loss + " = " + witness.loss() + ";\n");
    return "\n"
        + source.toString().indent(2)
        + "\n"
        + Decisions.risks(witness, programs.get(0), programs.get(1)).indent(2);
  }
}
