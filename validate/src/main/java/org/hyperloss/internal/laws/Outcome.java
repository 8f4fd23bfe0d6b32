package org.hyperloss.internal.laws;

import java.util.function.Supplier;

/** What one instance says about a claim. */
sealed interface Outcome {
  Outcome VACUOUS = new Vacuous();
  Outcome HOLDS = new Holds();

  /** The premise is not met. */
  record Vacuous() implements Outcome {}

  record Holds() implements Outcome {}

  /** The counterexample is written only for the last instance that the shrinker keeps. */
  record Violated(Supplier<Counterexample> counterexample) implements Outcome {}

  default Outcome and(Supplier<Outcome> more) {
    return holds() ? more.get() : this;
  }

  default boolean holds() {
    return this instanceof Holds;
  }
}
