package org.hyperloss.internal.sampler;

import java.nio.file.Path;
import java.util.Map;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Source;

/** Experiments for tests, from the only program, prior and loss of some source text. */
public final class Experiments {
  private Experiments() {}

  public static Experiment of(String text) {
    return of(text, false);
  }

  public static Experiment of(String text, boolean visible) {
    Specification file = Specification.of(Source.of("test.kuifje", text));
    return Selection.of(file, null, null, null).experiment(file, visible);
  }

  public static Problem tabulated(Experiment experiment) {
    return Lowering.problem(experiment, Job.sequential()).problem();
  }

  static Experiment fromCase(String name, String loss, Map<String, String> constants) {
    Source source = InputFiles.read(Path.of("cases", name + ".kuifje"), Limit.FILE_MEGABYTES);
    Specification file = Specification.of(source, constants);
    return Selection.of(file, null, null, loss).experiment(file, false);
  }

  static Estimate sample(String text, long samples) {
    return sample(of(text), Sampler.Options.DEFAULT.withSamples(samples));
  }

  static Estimate sample(Experiment experiment, Sampler.Options options) {
    return Sampler.sample(World.of(experiment), options, Job.sequential());
  }
}
