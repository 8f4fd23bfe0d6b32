package org.hyperloss.internal.cli;

import java.util.Set;
import org.hyperloss.internal.compare.Engine;
import org.hyperloss.internal.compare.Settings;
import org.hyperloss.internal.sampler.Sampler;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that compare engines. */
final class EngineOptions {
  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "Run only one of: ${COMPLETION-CANDIDATES}.")
  private @Nullable Engine engine;

  @Option(names = "--wait", description = "Wait for every engine, even after one has answered.")
  private boolean waitForAll;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Runs that the sampler measures its strategy on (default: to suit the input).")
  private @Nullable Long samples;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description = "The chance that the sampler's bounds hold (default: ${DEFAULT-VALUE}).")
  private double confidence = Sampler.Options.DEFAULT.confidence();

  @Mixin private SharedOptions.Seed seed;
  @Mixin SharedOptions.Precision precision;

  /** The engine that was asked for, or else these. */
  Set<Engine> enginesOr(Set<Engine> fallback) {
    return engine == null ? fallback : Set.of(engine);
  }

  Settings settings(
      Set<Engine> engines, double precisionToUse, boolean doubles, boolean profiling) {
    Sampler.Options sampling =
        Sampler.Options.DEFAULT.withSeed(seed.value).withConfidence(confidence);
    return new Settings(
        engines,
        precisionToUse,
        doubles,
        waitForAll,
        samples == null ? sampling : sampling.withSamples(samples),
        profiling);
  }
}
