package org.hyperloss.internal.laws;

import java.util.function.Supplier;

/** What one instance says about a claim. */
sealed interface Outcome {
  Outcome VACUOUS = new Vacuous();
  Outcome HOLDS = new Holds();

  /** This, unless it holds, in which case the further check decides. */
  Outcome and(Supplier<Outcome> further);

  /** The premise is not met. */
  record Vacuous() implements Outcome {
    @Override
    public Outcome and(Supplier<Outcome> further) {
      return this;
    }
  }

  record Holds() implements Outcome {
    @Override
    public Outcome and(Supplier<Outcome> further) {
      return further.get();
    }
  }

  /** The counterexample is written only for the last instance that the shrinker keeps. */
  record Violated(Supplier<Counterexample> counterexample) implements Outcome {
    @Override
    public Outcome and(Supplier<Outcome> further) {
      return this;
    }
  }
}
