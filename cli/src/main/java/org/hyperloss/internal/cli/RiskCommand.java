package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.compare.Analysis;
import org.hyperloss.internal.compare.Comparison;
import org.hyperloss.internal.compare.Settings;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.source.OutputFiles;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.source.Span;
import org.hyperloss.internal.strategy.Strategy;
import org.hyperloss.internal.strategy.StrategyDot;
import org.hyperloss.internal.strategy.StrategyFile;
import org.hyperloss.internal.strategy.StrategyText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "risk",
    description =
        "Compute a program's worst-case Bayes risk with three engines, and show the attack.")
final class RiskCommand extends Subcommand {

  /**
   * For building a strategy that is only to be looked at, and one that is to be saved after a stop.
   */
  private static final Duration TIME_TO_SHOW = Duration.ofSeconds(2);

  private static final Duration TIME_TO_SAVE = Duration.ofSeconds(10);

  @Mixin private RiskOptions options;

  @Option(
      names = "--save-strategy",
      paramLabel = "FILE",
      description = "Write the resolver's strategy, as .json or as Graphviz .dot.")
  private @Nullable Path saveTo;

  @Option(
      names = "--strategy",
      paramLabel = "FILE",
      description = "Evaluate a saved strategy instead of finding the worst.")
  private @Nullable Path saved;

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description = "Tabulate the risk against a const: N=1..8, or P=1/2,2/3,0.9.")
  private @Nullable String sweep;

  @Option(names = "--csv", description = "Print a sweep as CSV.")
  private boolean csv;

  @Option(names = "--stats", description = "Show where the time went.")
  private boolean stats;

  @Override
  ExitCode run(Job job) {
    Settings settings = options.settings(stats);
    if (saved != null || saveTo != null) {
      // wpl may still join in when a strategy is only saved.
      Settings capable = settings.withStrategies();
      settings = saved == null ? settings : capable;
    }
    checkOptions();
    if (sweep != null) {
      return sweep(ConstantSweep.parse(sweep), settings, job);
    }
    Specification file = options.file.load(this);
    Selection selection = options.selection(file);
    Experiment experiment = selection.experiment(file, options.visible.on);
    Optional<Strategy> given =
        Optional.ofNullable(saved)
            .map(path -> StrategyFile.read(read(path, StrategyFile.FILE_MEGABYTES), experiment));
    Analysis analysis = Analysis.of(experiment, given, settings, job, progress()::show);
    warn(analysis.warnings());
    ComparisonView view = new ComparisonView(analysis.comparison(), false);
    Optional<Comparison.Attack> attack =
        given.isPresent() || (wantsJson() && saveTo == null)
            ? Optional.empty()
            : attack(analysis.comparison(), job);
    boolean complete = saveTo == null || save(saveTo, attack, experiment);
    Stats statistics = Stats.of("tabulation", analysis.tabulation(), analysis.comparison());
    if (wantsJson()) {
      ObjectNode result = view.json().set("warnings", Json.diagnostics(analysis.warnings()));
      print(stats ? result.set("stats", statistics.json()) : result);
    } else {
      String subject =
          saved == null ? "The worst-case risk of " : "The risk under " + saved + " of ";
      print(
          subject
              + options.describe(selection)
              + " is "
              + view.headline()
              + ".\n\n"
              + view.text()
              + attack.map(found -> show(found, experiment)).orElse("")
              + (stats ? statistics.text() : ""));
    }
    return complete || view.exitCode() != ExitCode.OK ? view.exitCode() : ExitCode.UNDECIDED;
  }

  private void checkOptions() {
    require(!csv || (sweep != null && !wantsJson()), "--csv goes with --sweep, and without --json");
    require(
        sweep == null || (saved == null && saveTo == null && !stats),
        "--sweep does not go with --strategy, --save-strategy or --stats");
    require(saved == null || saveTo == null, "--strategy does not go with --save-strategy");

    if (saveTo != null) {
      require(
          endsWith(saveTo, ".json") || endsWith(saveTo, ".dot"),
          "--save-strategy needs a name that ends in .json or .dot");
      OutputFiles.checkWritable(saveTo);
    }
  }

  /**
   * After a stop the strategy found so far is still wanted, so it has a short budget of its own.
   */
  private Optional<Comparison.Attack> attack(Comparison comparison, Job job) {
    Job afterwards = job.with(Budget.unlimited());
    if (saveTo == null) {
      return comparison.attack(afterwards.within(TIME_TO_SHOW));
    }
    if (job.budget().stopReason().isEmpty()) {
      Optional<Comparison.Attack> found = comparison.attack(job);
      if (job.budget().stopReason().isEmpty()) {
        return found;
      }
    }
    return comparison.attack(afterwards.within(TIME_TO_SAVE));
  }

  private boolean save(Path file, Optional<Comparison.Attack> attack, Experiment experiment) {
    if (attack.isEmpty()) {
      warn(
          List.of(
              new LimitReached(
                      Span.wholeFile(file.toString()),
                      "not written, because a limit came before any strategy")
                  .diagnostic()));
      return false;
    }
    Strategy strategy = attack.get().strategy();
    OutputFiles.write(
        file,
        endsWith(file, ".dot")
            ? StrategyDot.render(strategy, experiment)
            : StrategyFile.render(strategy, experiment));
    if (!attack.get().isWorstCase()) {
      warn(
          List.of(
              new Diagnostic(
                  Diagnostic.Severity.WARNING,
                  Span.wholeFile(file.toString()),
                  "this strategy is the best that "
                      + attack.get().source().engine()
                      + " found; it is not proved to be the worst case")));
    }
    return true;
  }

  private static boolean endsWith(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  private static String show(Comparison.Attack attack, Experiment experiment) {
    return "\n"
        + attack.title()
        + ":\n"
        + StrategyText.render(attack.strategy(), experiment).indent(2);
  }

  private ExitCode sweep(ConstantSweep values, Settings settings, Job job) {
    require(
        !options.file.constants().containsKey(values.constant()),
        values.constant() + " has both a --const and a --sweep; drop one");
    Source source = options.file.source(this);
    Function<String, Experiment> experimentAt =
        value -> {
          Map<String, String> constants = new LinkedHashMap<>(options.file.constants());
          constants.put(values.constant(), value);
          Specification file = Specification.of(source, constants);
          return options.selection(file).experiment(file, options.visible.on);
        };
    Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
    SweepTable table = new SweepTable(values.constant());
    for (String value : values.values()) {
      try {
        job.budget().check();
        String at = values.constant() + " = " + value + ", ";
        Analysis analysis =
            Analysis.of(
                experimentAt.apply(value),
                Optional.empty(),
                settings,
                job,
                (stage, monitor) -> progress().show(at + stage, monitor));
        analysis.warnings().forEach(warning -> warnings.putIfAbsent(warning.span(), warning));
        table.add(value, new ComparisonView(analysis.comparison(), false));
      } catch (LimitReached limit) {
        table.stop(value, limit.reason());
        break;
      } catch (BadInput mistake) {
        Diagnostic cause = mistake.diagnostic();
        throw new BadInput(
            cause.span(), "with " + values.constant() + " = " + value + ": " + cause.message());
      }
    }
    warn(List.copyOf(warnings.values()));
    print(wantsJson() ? Json.text(table.json()) : csv ? table.csv() : table.text());
    return table.exitCode();
  }
}
