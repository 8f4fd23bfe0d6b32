package org.hyperloss.internal.explorer;

import java.util.Optional;
import java.util.function.Function;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.strategy.Strategy;

/** What the {@link Explorer} found. It holds on to the beliefs explored, to build the strategy. */
public final class Exploration {
  private final Answer answer;
  private final Function<Job, Optional<Strategy>> strategy;

  Exploration(Answer answer, Function<Job, Optional<Strategy>> strategy) {
    this.answer = answer;
    this.strategy = strategy;
  }

  public Answer answer() {
    return answer;
  }

  /**
   * A strategy whose risk is the exact answer, or lies within the bounds. It is empty if the budget
   * or the memory ends first.
   */
  public Optional<Strategy> strategy(Job job) {
    return LimitReached.recover(() -> strategy.apply(job), reason -> Optional.empty());
  }
}
