package org.hyperloss;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import java.util.Set;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.compare.Analysis;
import org.hyperloss.internal.compare.Settings;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.program.Experiment;
import org.jspecify.annotations.Nullable;

/**
 * Which risk of a file is meant, and how to compute it. Each method gives a new query, and stands
 * for the option of {@code hyperloss risk} with the same name and the same default.
 */
public final class Query {
  private final Specification file;
  private final Names names;
  private final boolean visible;
  private final Settings settings;

  private record Names(@Nullable String program, @Nullable String prior, @Nullable String loss) {}

  Query(Specification file) {
    this(file, new Names(null, null, null), false, Settings.DEFAULT);
  }

  private Query(Specification file, Names names, boolean visible, Settings settings) {
    this.file = file;
    this.names = names;
    this.visible = visible;
    this.settings = settings;
  }

  public Query program(String name) {
    return with(new Names(name, names.prior, names.loss));
  }

  public Query prior(String name) {
    return with(new Names(names.program, name, names.loss));
  }

  public Query loss(String name) {
    return with(new Names(names.program, names.prior, name));
  }

  /** Lets the resolver see all state. */
  public Query visible() {
    return new Query(file, names, true, settings);
  }

  /** Runs this engine alone, where the default is to compare all three. */
  public Query engine(Engine engine) {
    return with(
        settings.withEngines(Set.of(org.hyperloss.internal.compare.Engine.valueOf(engine.name()))));
  }

  public Query precision(double width) {
    checkArgument(
        width > 0 && Double.isFinite(width), "the precision %s is not a number above 0", width);
    return with(settings.withPrecision(width));
  }

  public Query seed(long seed) {
    return with(settings.withSampling(settings.sampling().withSeed(seed)));
  }

  public Query samples(long runs) {
    checkArgument(runs > 0, "the number of samples %s is not positive", runs);
    return with(settings.withSampling(settings.sampling().withSamples(runs)));
  }

  public Query confidence(double level) {
    checkArgument(0 < level && level < 1, "the confidence %s is not between 0 and 1", level);
    return with(settings.withSampling(settings.sampling().withConfidence(level)));
  }

  private Query with(Names other) {
    return new Query(file, other, visible, settings);
  }

  private Query with(Settings other) {
    return new Query(file, names, visible, other);
  }

  /** Only with the engines that know of strategies. */
  Query withStrategies() {
    return with(settings.withStrategies());
  }

  Experiment experiment() {
    return Selection.of(file, names.program, names.prior, names.loss).experiment(file, visible);
  }

  Analysis analyse(
      Experiment experiment, Optional<org.hyperloss.internal.strategy.Strategy> given, Job job) {
    return Analysis.of(experiment, given, settings, job, (stage, monitor) -> {});
  }
}
