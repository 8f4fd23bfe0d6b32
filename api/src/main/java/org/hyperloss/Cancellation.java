package org.hyperloss;

import org.hyperloss.internal.job.Budget;

/** Stops, from any thread, the questions that are asked with it, now and later. */
public final class Cancellation {
  private final Budget budget = Budget.unlimited();

  private Cancellation() {}

  public static Cancellation create() {
    return new Cancellation();
  }

  public void cancel() {
    budget.cancel("it was cancelled");
  }

  Budget budget() {
    return budget;
  }
}
