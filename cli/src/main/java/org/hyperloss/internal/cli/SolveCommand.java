package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.hyperloss.internal.compare.Engine;
import org.hyperloss.internal.compare.ModelAnalysis;
import org.hyperloss.internal.compare.Settings;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.policy.PolicyGraph;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.pomdp.PomdpReader;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.source.Span;
import org.hyperloss.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Compute the optimal value of a .pomdp model.")
final class SolveCommand extends Subcommand {
  /** For finding the first action, which is only a courtesy. */
  private static final Duration TIME_TO_SHOW = Duration.ofSeconds(1);

  @Parameters(index = "0", paramLabel = "FILE", description = "The model, or - for standard input.")
  private Path file;

  @Mixin private ModelOptions options;
  @Mixin private EngineOptions engines;

  /** Models are always in doubles, so the shared option is accepted and changes nothing. */
  @Option(names = "--float", hidden = true)
  boolean doubles;

  @Option(
      names = "--output",
      paramLabel = "PREFIX",
      description = "Write wpl's value function to PREFIX.alpha and PREFIX.pg.")
  private @Nullable String prefix;

  @Option(names = "--stats", description = "Show where the time went.")
  private boolean stats;

  @Override
  Optional<Duration> defaultTimeLimit() {
    return options.defaultTimeLimit();
  }

  @Override
  ExitCode run(Job job) {
    checkOptions();
    Pomdp model = options.read(read(file, PomdpReader.FILE_MEGABYTES));
    Set<Engine> fallback =
        prefix == null ? ModelAnalysis.defaultEngines(options.horizon()) : Set.of(Engine.WPL);
    Settings settings = options.settings(model, engines, fallback, stats);
    ModelAnalysis analysis =
        ModelAnalysis.of(model, options.horizon(), settings, job, progress()::show);
    ComparisonView view = new ComparisonView(analysis.comparison(), model.rewards());
    boolean complete = prefix == null || save(prefix, analysis, job);
    Stats statistics = Stats.of("reading", Monitor.NONE, analysis.comparison());
    if (wantsJson()) {
      ObjectNode result = view.json().put("values", model.rewards() ? "reward" : "cost");
      result.put("count", analysis.vectors().map(List::size).orElse(null));
      print(stats ? result.set("stats", statistics.json()) : result);
    } else {
      print(text(analysis, view, job) + (stats ? statistics.text() : ""));
    }
    return complete ? view.exitCode() : ExitCode.UNDECIDED;
  }

  private void checkOptions() {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".kuifje")) {
      throw new BadInput(
          Span.wholeFile(file.toString()), "solve takes a .pomdp model; for a program, use risk");
    }
    if (prefix != null) {
      require(
          engines.enginesOr(Set.of(Engine.WPL)).contains(Engine.WPL),
          "only wpl has a value function for --output; use --engine wpl");
      require(options.horizon().orElse(1) > 0, "--output needs a --horizon of 1 or more, or none");
      PolicyGraph.checkWritable(prefix);
    }
  }

  /** If a limit comes first, the bounds are still worth printing. */
  private boolean save(String to, ModelAnalysis analysis, Job job) {
    try {
      List<Vector> vectors =
          analysis.vectors().orElseThrow(() -> new LimitReached("wpl did not finish"));
      double precision = analysis.comparison().precision();
      PolicyGraph.of(analysis.model(), analysis.horizon(), vectors, precision, job).write(to);
      return true;
    } catch (LimitReached limit) {
      String message = to + ".alpha and " + to + ".pg were not written: " + limit.reason();
      warn(List.of(new LimitReached(message).diagnostic()));
      return false;
    }
  }

  private String text(ModelAnalysis analysis, ComparisonView view, Job job) {
    StringBuilder text = new StringBuilder("The " + options.describe(analysis.model()));
    text.append(" is ").append(view.headline()).append(".\n");
    analysis
        .firstAction(job.within(TIME_TO_SHOW))
        .ifPresent(action -> text.append("A best first action is ").append(action).append(".\n"));
    analysis
        .vectors()
        .map(all -> Numbers.count(all.size(), "vector"))
        .ifPresent(count -> text.append("The value function has ").append(count).append(".\n"));
    double precision = analysis.comparison().precision();
    if (precision > engines.precision.value()) {
      text.append("The model's numbers are so large that the precision is only ")
          .append(Numbers.rounded(precision))
          .append(".\n");
    }
    return text + "\n" + view.text();
  }
}
