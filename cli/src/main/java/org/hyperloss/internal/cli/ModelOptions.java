package org.hyperloss.internal.cli;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.hyperloss.internal.compare.Engine;
import org.hyperloss.internal.compare.ModelAnalysis;
import org.hyperloss.internal.compare.Settings;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.pomdp.PomdpReader;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which value of a {@code .pomdp} model is meant. */
final class ModelOptions {
  /** A search with no horizon often cannot close its bounds, and should still end by itself. */
  private static final Duration ENDLESS_TIME_LIMIT = Duration.ofSeconds(30);

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description = "The number of actions (default: no end, with a time limit of 30 s).")
  private @Nullable Long horizon;

  @Option(names = "--discount", paramLabel = "G", description = "Replace the model's discount.")
  private @Nullable Double discount;

  boolean areGiven() {
    return horizon != null || discount != null;
  }

  OptionalInt horizon() {
    Subcommand.require(horizon == null || horizon >= 0, "--horizon cannot be negative");
    return horizon == null ? OptionalInt.empty() : OptionalInt.of(Ints.saturatedCast(horizon));
  }

  Optional<Duration> defaultTimeLimit() {
    return horizon == null ? Optional.of(ENDLESS_TIME_LIMIT) : Optional.empty();
  }

  Pomdp read(Source source) {
    Subcommand.require(
        discount == null || (discount >= 0 && discount <= 1), "--discount must be from 0 to 1");
    return PomdpReader.read(
        source, discount == null ? OptionalDouble.empty() : OptionalDouble.of(discount));
  }

  /** The engines are those asked for, or else the fallback. */
  Settings settings(Pomdp model, EngineOptions engines, Set<Engine> fallback, boolean profiling) {
    double precision =
        engines.precision.valueOr(
            ModelAnalysis.reachablePrecision(model, horizon(), Settings.DEFAULT.precision()));
    return engines.settings(engines.enginesOr(fallback), precision, true, profiling);
  }

  /** Such as {@code greatest expected reward over 5 steps with discount 0.95}. */
  String describe(Pomdp model) {
    return (model.rewards() ? "greatest expected reward" : "least expected cost")
        + (horizon == null ? "" : " over " + Numbers.count(horizon, "step"))
        + (model.discount() == 1
            ? ""
            : " with discount "
                + BigDecimal.valueOf(model.discount()).stripTrailingZeros().toPlainString());
  }
}
