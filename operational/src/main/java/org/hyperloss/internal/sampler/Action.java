package org.hyperloss.internal.sampler;

import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.program.Value;

/** What the resolver does at the end. */
sealed interface Action {
  /** Not an action of the loss, but whichever the {@link Habits} name. */
  enum Habitual implements Action {
    ACTION
  }

  /** Action {@code index} of a term, which is at {@code column} among all the listed actions. */
  record Listed(int term, int index, int column, String name) implements Action {}

  /** A guess for a {@code bayes} term, named by the value's {@code toString}. */
  record Guessed(int term, long key, Object value) implements Action {
    static Guessed of(int term, Value value) {
      return new Guessed(term, Keys.pair(term, Keys.of(value)), value);
    }

    /** For playing a finished strategy, which goes by the name and needs no fingerprint. */
    static Guessed named(int term, String name) {
      return new Guessed(term, 0, name);
    }
  }

  /** As a strategy names it. */
  default Loss.Action named() {
    if (this instanceof Listed listed) {
      return new Loss.Action(listed.term, listed.name);
    }
    Guessed guessed = (Guessed) this;
    return new Loss.Action(guessed.term, guessed.value.toString());
  }
}
