package org.hyperloss.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.compare.Analysis;
import org.hyperloss.internal.compare.Settings;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.report.ProgramReport;
import org.hyperloss.internal.source.OutputFiles;
import org.hyperloss.internal.source.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Write one self-contained HTML page on a program or a .pomdp model.")
final class ReportCommand extends Subcommand {
  @Mixin private RiskOptions options;

  @Option(
      names = "--output",
      paramLabel = "FILE.html",
      description = "Where to write it (default: the file's name with .html, here).")
  private @Nullable Path output;

  @Override
  ExitCode run(Job job) {
    Path page = output != null ? output : defaultOutput();
    OutputFiles.checkWritable(page);
    Source source = options.file.source(this);
    Specification file = Specification.of(source, options.file.constants());
    Selection selection = options.selection(file);
    Settings settings = options.settings(false);
    Analysis analysis =
        Analysis.of(
            selection.experiment(file, options.visible.on),
            Optional.empty(),
            settings,
            job,
            progress()::show);
    warn(analysis.warnings());
    progress().show(() -> "drawing");
    OutputFiles.write(page, ProgramReport.render(source, selection, analysis, job));
    return announce(page, new ComparisonView(analysis.comparison(), false));
  }

  private ExitCode announce(Path page, ComparisonView view) {
    print(
        wantsJson()
            ? Json.text(view.json().put("output", page.toString()))
            : "Wrote " + page + ". The answer is " + view.headline() + ".");
    return view.exitCode();
  }

  private Path defaultOutput() {
    String name = String.valueOf(options.file.path().getFileName());
    require(!name.equals("-"), "name the page with --output FILE.html");
    return Path.of(name.replaceFirst("(?i)\\.(kuifje|pomdp)(\\.gz)?$", "") + ".html");
  }
}
