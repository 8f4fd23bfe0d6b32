package org.hyperloss.internal.search;

import org.hyperloss.internal.job.Budget;

/** Counts the work of one thread, and passes it on to a budget in lumps. */
final class WorkCounter {
  private static final long LUMP = 1 << 14;

  private final Budget budget;
  private long done;
  private long reported;

  WorkCounter(Budget budget) {
    this.budget = budget;
  }

  void add(long work) {
    done += work;
    if (done - reported >= LUMP) {
      budget.spend(done - reported);
      reported = done;
    }
  }

  long done() {
    return done;
  }
}
