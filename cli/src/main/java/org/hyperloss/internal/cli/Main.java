package org.hyperloss.internal.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.DeepStack;
import org.hyperloss.internal.source.BadInput;
import picocli.CommandLine;

/** The entry point. */
public final class Main {
  /** How long a command has, after Ctrl-C, to print what it knows. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private Main() {}

  /** Every command, in the order of the help. */
  private static List<Subcommand> commands() {
    return List.of(
        new CheckCommand(),
        new RiskCommand(),
        new HypersCommand(),
        new WplCommand(),
        new RefinesCommand(),
        new SimulationCommand(),
        new SolveCommand(),
        new ReportCommand(),
        new ValidateCommand(),
        new LawsCommand(),
        new CompletionCommand());
  }

  public static void main(String[] args) throws InterruptedException {
    Budget budget = Budget.unlimited();
    AtomicInteger status = new AtomicInteger(ExitCode.INTERNAL_ERROR.number());
    StandardInput in = new StandardInput();
    Thread worker = DeepStack.thread(() -> status.set(run(args, Streams.standard(in), budget)));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(worker, budget, status, in)));
    worker.start();
    worker.join();
    System.exit(status.get());
  }

  /** Turns Ctrl-C into a cancellation, so that the command ends as it does at any other limit. */
  private static void interrupt(
      Thread worker, Budget budget, AtomicInteger status, StandardInput in) {
    if (worker.isAlive()) {
      budget.cancel("it was interrupted");
      Uninterruptibles.joinUninterruptibly(worker, in.isAwaited() ? Duration.ZERO : PATIENCE);
      Runtime.getRuntime().halt(worker.isAlive() ? ExitCode.UNDECIDED.number() : status.get());
    }
  }

  static int run(String[] args, Streams streams, Budget budget) {
    CommandLine line = commandLine(args.length == 0 ? "" : args[0], streams);
    line.setExecutionStrategy(
        parsed -> {
          if (CommandLine.printHelpIfRequested(parsed)) {
            return ExitCode.OK.number();
          } else if (!parsed.hasSubcommand()) {
            line.usage(streams.err());
            return ExitCode.BAD_INPUT.number();
          }
          return ((Subcommand) parsed.subcommand().commandSpec().userObject())
              .execute(streams, budget)
              .number();
        });
    int status = line.execute(args);
    if (streams.out().checkError()) {
      streams.err().println("error: the result could not all be written to standard output");
      status = ExitCode.BAD_INPUT.number();
    }
    streams.err().flush();
    return status;
  }

  /** Has only the wanted command if there is one, since picocli is slow to inspect each. */
  static CommandLine commandLine(String wanted, Streams streams) {
    CommandLine line = new CommandLine(new Root());
    String wantedClass = wanted + "Command";
    List<Subcommand> all = commands();
    List<Subcommand> named =
        all.stream()
            .filter(command -> command.getClass().getSimpleName().equalsIgnoreCase(wantedClass))
            .toList();
    (named.isEmpty() ? all : named).forEach(line::addSubcommand);
    return line.setOut(streams.out())
        .setErr(streams.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler(Main::reportUsage);
  }

  private static int reportUsage(CommandLine.ParameterException mistake, String[] args) {
    CommandLine line = mistake.getCommandLine();
    line.getErr().println("error: " + mistake.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, line.getErr());
    line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
    if (List.of(args).contains("--json")) {
      line.getOut()
          .println(
              Json.text(
                  Json.error(new BadInput(String.valueOf(mistake.getMessage())).diagnostic())));
    }
    return ExitCode.BAD_INPUT.number();
  }
}
