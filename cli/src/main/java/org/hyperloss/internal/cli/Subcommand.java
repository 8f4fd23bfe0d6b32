package org.hyperloss.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.source.Span;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * What all commands share: threads, the time limit, output, and turning failures into messages. The
 * class of command {@code name} is {@code NameCommand}.
 */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
  private static final int MAX_THREADS = 1024;
  private static final double MAX_SECONDS = 1e9;
  private static final int LAST = 1000;

  @Option(names = "--json", order = LAST, description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--threads",
      order = LAST,
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      order = LAST,
      paramLabel = "SECONDS",
      description = "Stop after this long, and print what is known.")
  private @Nullable Double timeLimit;

  @Option(
      names = {"-h", "--help"},
      order = LAST,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Budget untilInterrupted = Budget.unlimited();
  private @Nullable Streams streams;
  private @Nullable ProgressLine progress;

  /** Does the work. {@link BadInput} and {@link LimitReached} are reported by the caller. */
  abstract ExitCode run(Job job);

  /** The time limit when the user sets none. */
  Optional<Duration> defaultTimeLimit() {
    return Optional.empty();
  }

  final ExitCode execute(Streams given, Budget budget) {
    streams = given;
    untilInterrupted = budget;
    progress = new ProgressLine(given);
    try {
      return runOnPool();
    } catch (BadInput mistake) {
      return fail(mistake.diagnostic(), ExitCode.BAD_INPUT);
    } catch (LimitReached limit) {
      return fail(limit.diagnostic(), ExitCode.UNDECIDED);
    } catch (OutOfMemoryError full) {
      return fail(LimitReached.outOfMemory().diagnostic(), ExitCode.UNDECIDED);
    } catch (StackOverflowError deep) {
      return fail(
          new LimitReached("the input is nested too deeply for the stack").diagnostic(),
          ExitCode.UNDECIDED);
    } catch (RuntimeException | AssertionError fault) {
      String where =
          Arrays.stream(fault.getStackTrace())
              .map(Object::toString)
              .filter(frame -> frame.contains("hyperloss"))
              .findFirst()
              .orElse("an unknown place");
      String message =
          "this is a fault in Hyperloss, not in your input; please report it: "
              + fault
              + " in "
              + where;
      return fail(
          new Diagnostic(Diagnostic.Severity.ERROR, Span.NONE, message), ExitCode.INTERNAL_ERROR);
    }
  }

  private ExitCode runOnPool() {
    require(1 <= threads && threads <= MAX_THREADS, "--threads must be from 1 to " + MAX_THREADS);
    require(timeLimit == null || timeLimit > 0, "--time-limit must be above 0");
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return run(new Job(pool, newBudget(), Monitor.NONE));
    } finally {
      progress().clear();
      pool.shutdown();
    }
  }

  private Budget newBudget() {
    Optional<Duration> limit =
        timeLimit == null
            ? defaultTimeLimit()
            : Optional.of(Duration.ofNanos((long) (Math.min(timeLimit, MAX_SECONDS) * 1e9)));
    return limit.map(untilInterrupted::withTime).orElse(untilInterrupted);
  }

  private ExitCode fail(Diagnostic diagnostic, ExitCode code) {
    streams().err().println(diagnostic.render());
    if (json) {
      print(Json.error(diagnostic));
    }
    return code;
  }

  /** Refuses a wrong use of the options. */
  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new BadInput(otherwise);
    }
  }

  /** The job with its time limit counted afresh, for presenting what was found in the first. */
  final Job afresh(Job job) {
    return job.with(newBudget());
  }

  final boolean wantsJson() {
    return json;
  }

  final Streams streams() {
    return requireNonNull(streams);
  }

  final ProgressLine progress() {
    return requireNonNull(progress);
  }

  /** Prints text on standard output, ending it with one line feed. */
  final void print(String text) {
    progress().clear();
    streams().out().print(text.endsWith("\n") ? text : text + "\n");
    streams().out().flush();
  }

  final void print(JsonNode result) {
    print(Json.text(result));
  }

  final void warn(List<Diagnostic> warnings) {
    progress().clear();
    warnings.forEach(warning -> streams().err().println(warning.render()));
  }

  /** Reads a file, or standard input for {@code -}. */
  final Source read(Path file, int maxMegabytes) {
    return file.toString().equals("-")
        ? InputFiles.read("<stdin>", streams().in(), maxMegabytes)
        : InputFiles.read(file, maxMegabytes);
  }
}
