package org.hyperloss.internal.search;

import java.util.Arrays;
import org.hyperloss.internal.core.Loss;

/** A strategy from some stage on. Plans share their continuations, and may form cycles. */
sealed interface Plan {
  /**
   * Whatever happens by default; its cost is only known to be below the {@link Range}'s ceiling.
   */
  Plan ANYTHING = new Anything();

  /** See {@link #ANYTHING}. */
  record Anything() implements Plan {}

  /** At the end, an action of the loss. */
  record Guess(Loss.Action action) implements Plan {}

  /** An option, and a plan for each of its outcomes, which are set once all of a cycle exists. */
  final class Take implements Plan {
    private final Option option;
    private final Plan[] next;

    Take(Option option) {
      this.option = option;
      next = new Plan[option.outcomes()];
      Arrays.fill(next, ANYTHING);
    }

    Option option() {
      return option;
    }

    Plan after(int outcome) {
      return next[outcome];
    }

    void follow(int outcome, Plan plan) {
      next[outcome] = plan;
    }
  }
}
