package org.hyperloss.internal.cli;

import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.laws.Findings;
import org.hyperloss.internal.laws.Laws;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "laws",
    description =
        "Try the paper's laws on random instances, and refute the claims that should fail.")
final class LawsCommand extends Subcommand {
  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Random instances of each law (default: ${DEFAULT-VALUE}).")
  private int trials = 100;

  @Mixin private SharedOptions.Seed seed;

  @Override
  ExitCode run(Job job) {
    require(
        1 <= trials && trials <= Laws.MAX_TRIALS, "--trials must be from 1 to " + Laws.MAX_TRIALS);
    Monitor monitor = Monitor.create(false);
    progress().show("laws", monitor);
    Findings findings = Laws.check(seed.value, trials, job.with(monitor));
    if (wantsJson()) {
      print(LawsView.json(findings).put("seed", seed.value));
    } else {
      print(LawsView.text(findings));
    }
    return Decisions.exitCode(findings.verdict());
  }
}
