package org.hyperloss.internal.lowering;

import java.util.List;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.program.Term;

/** Adds up the work of tabulating, and asks the budget only now and then. */
final class Meter {
  private static final int WORK_BETWEEN_CHECKS = 1 << 12;

  /** So many operations of a term, or words of a state, take about as long as one table entry. */
  private static final int OPERATIONS_PER_UNIT = 32;

  private final Budget budget;
  private long work;

  Meter(Budget budget) {
    this.budget = budget;
  }

  /** The work of evaluating these terms in one state of this length. */
  static long cost(List<Term> terms, int words) {
    return 1 + (operations(terms) + words) / OPERATIONS_PER_UNIT;
  }

  private static long operations(List<Term> terms) {
    long operations = terms.size();
    for (Term term : terms) {
      operations += operations(term.children());
    }
    return operations;
  }

  void count(long units) {
    work += units;
    if (work >= WORK_BETWEEN_CHECKS) {
      settle();
      budget.checkMemory();
    }
  }

  /** Spends what has been counted so far. */
  void settle() {
    budget.spend(work);
    work = 0;
  }
}
