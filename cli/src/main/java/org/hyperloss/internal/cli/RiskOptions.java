package org.hyperloss.internal.cli;

import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.compare.Settings;
import picocli.CommandLine.Mixin;

/** The options that say which risk of a file is meant, and how to compute it. */
final class RiskOptions {
  @Mixin KuifjeFile file;
  @Mixin private SharedOptions.Program program;
  @Mixin private SharedOptions.Prior prior;
  @Mixin private SharedOptions.Loss loss;
  @Mixin SharedOptions.Visible visible;
  @Mixin private SharedOptions.Doubles doubles;
  @Mixin EngineOptions engines;

  Selection selection(Specification specification) {
    return Selection.of(specification, program.name, prior.name, loss.name);
  }

  /** Whether an option was given that has no meaning for a model. */
  boolean needProgram() {
    return program.name != null
        || prior.name != null
        || loss.name != null
        || visible.on
        || !file.constants().isEmpty();
  }

  Settings settings(boolean profiling) {
    return engines.settings(
        engines.enginesOr(Settings.DEFAULT.engines()),
        engines.precision.value(),
        doubles.on,
        profiling);
  }

  /** Such as {@code OnRotated with prior twoTables and loss missC}. */
  String describe(Selection selection) {
    return selection.program()
        + " with prior "
        + selection.prior()
        + " and loss "
        + selection.loss()
        + (visible.on ? ", all state visible" : "");
  }
}
