package org.hyperloss.internal.search;

import java.util.Arrays;
import org.hyperloss.internal.core.Loss;

/** A strategy from some stage on. Plans share their continuations, and may form cycles. */
sealed interface ConditionalPlan {
  /**
   * Whatever happens by default; its cost is only known to be below the {@link CostRange}'s
   * ceiling.
   */
  ConditionalPlan ANYTHING = new Anything();

  /** See {@link #ANYTHING}. */
  record Anything() implements ConditionalPlan {}

  /** At the end, an action of the loss. */
  record Guess(Loss.Action action) implements ConditionalPlan {}

  /** An option, and a plan for each of its outcomes, which are set once all of a cycle exists. */
  final class Take implements ConditionalPlan {
    private final StageOption option;
    private final ConditionalPlan[] next;

    Take(StageOption option) {
      this.option = option;
      next = new ConditionalPlan[option.outcomes()];
      Arrays.fill(next, ANYTHING);
    }

    StageOption option() {
      return option;
    }

    ConditionalPlan after(int outcome) {
      return next[outcome];
    }

    void follow(int outcome, ConditionalPlan plan) {
      next[outcome] = plan;
    }
  }
}
