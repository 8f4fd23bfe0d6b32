package org.hyperloss.internal.sampler;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Variable;

/** What some terms touch: the variables that they read, and roughly the work of evaluating them. */
final class TermFootprint {
  private final Set<Variable> reads = new HashSet<>();
  private long work = 1;

  TermFootprint(List<Term> terms) {
    Deque<Term> pending = new ArrayDeque<>(terms);
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      pending.addAll(term.children());
      if (term instanceof Term.Read read) {
        reads.add(read.place().variable());
        work += elements(read.place().domain());
      } else {
        work += term instanceof Term.Uniform uniform ? elements(uniform.domain()) : 1;
      }
    }
  }

  private static long elements(Domain domain) {
    return domain instanceof Domain.Array array ? array.length() * elements(array.element()) : 1;
  }

  Set<Variable> reads() {
    return reads;
  }

  long work() {
    return work;
  }

  /** The bits that some variables take in a state of this length. */
  static long[] mask(Collection<Variable> variables, int words) {
    long[] mask = new long[words];
    Arrays.fill(mask, -1);
    variables.forEach(variable -> variable.clear(mask));
    Arrays.setAll(mask, word -> ~mask[word]);
    return mask;
  }
}
