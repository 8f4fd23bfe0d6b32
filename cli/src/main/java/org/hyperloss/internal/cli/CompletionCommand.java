package org.hyperloss.internal.cli;

import org.hyperloss.internal.job.Job;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh: source <(hyperloss completion)")
final class CompletionCommand extends Subcommand {
  @Override
  ExitCode run(Job job) {
    String script = AutoComplete.bash("hyperloss", Main.commandLine("", streams()));
    if (wantsJson()) {
      print(Json.object().put("script", script));
    } else {
      print(script);
    }
    return ExitCode.OK;
  }
}
