package org.hyperloss.internal.wpl;

import org.hyperloss.internal.job.Budget;

/** Passes small amounts of work on to a budget in batches. For one thread. */
final class Meter {
  /** What it costs to handle a vector or a node at all, in units of one entry. */
  static final int CALL = 4;

  private static final int BATCH = 4096;

  private final Budget budget;
  private long unreported;

  Meter(Budget budget) {
    this.budget = budget;
  }

  static Meter free() {
    return new Meter(Budget.unlimited());
  }

  void spend(long units) {
    unreported += units;
    if (unreported >= BATCH) {
      budget.spend(unreported);
      budget.checkMemory();
      unreported = 0;
    }
  }
}
