package org.hyperloss.internal.cli;

import org.hyperloss.internal.compare.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that mean the same wherever they apply. A command mixes in those that it has. */
final class SharedOptions {
  private SharedOptions() {}

  static final class Program {
    @Option(
        names = "--program",
        paramLabel = "NAME",
        description = "The program (default: the only one).")
    @Nullable String name;
  }

  static final class Prior {
    @Option(
        names = "--prior",
        paramLabel = "NAME",
        description = "The prior (default: the only one, or else uniform).")
    @Nullable String name;
  }

  static final class Loss {
    @Option(
        names = "--loss",
        paramLabel = "NAME",
        description = "The loss (default: the only one).")
    @Nullable String name;
  }

  static final class Visible {
    @Option(names = "--visible", description = "Let the resolver see all state, as in pGCL.")
    boolean on;
  }

  static final class Doubles {
    @Option(
        names = "--float",
        description = "Compute in doubles, and give bounds instead of fractions.")
    boolean on;
  }

  static final class Seed {
    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The seed of all random draws (default: ${DEFAULT-VALUE}).")
    long value = Settings.DEFAULT.sampling().seed();
  }

  static final class Precision {

    @Option(
        names = "--precision",
        paramLabel = "EPS",
        description = "How close the bounds must come (default: 1e-6).")
    private @Nullable Double given;

    double value() {
      return valueOr(Settings.DEFAULT.precision());
    }

    double valueOr(double fallback) {
      Subcommand.require(
          given == null || (given > 0 && Double.isFinite(given)),
          "--precision must be a number above 0");
      return given == null ? fallback : given;
    }
  }
}
