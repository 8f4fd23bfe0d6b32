package org.hyperloss.internal.lowering;

import java.util.List;
import org.hyperloss.internal.program.Term;

/** The work of evaluating terms, in the units of a budget. */
final class TermCost {
  /** So many operations of a term, or words of a state, take about as long as one table entry. */
  private static final int OPERATIONS_PER_UNIT = 32;

  private TermCost() {}

  /** The work of evaluating these terms in one state of this length. */
  static long of(List<Term> terms, int words) {
    return 1 + (operations(terms) + words) / OPERATIONS_PER_UNIT;
  }

  private static long operations(List<Term> terms) {
    long operations = terms.size();
    for (Term term : terms) {
      operations += operations(term.children());
    }
    return operations;
  }
}
