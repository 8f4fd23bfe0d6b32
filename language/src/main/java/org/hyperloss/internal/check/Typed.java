package org.hyperloss.internal.check;

import java.util.Optional;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;

/**
 * A checked expression. It is {@code literal} if it is a constant that comes from literals and
 * {@code const}s alone, with no help from a name that {@code for} or the like has bound.
 */
record Typed(Term term, Kind kind, boolean literal) {
  static Typed literal(Value value, Kind kind) {
    return new Typed(new Term.Constant(value), kind, true);
  }

  static Typed of(Term term, Kind kind) {
    return new Typed(term, kind, false);
  }

  Optional<Value> constant() {
    return term instanceof Term.Constant constant
        ? Optional.of(constant.value())
        : Optional.empty();
  }

  boolean is(boolean truth) {
    return term.equals(Term.Constant.of(truth));
  }
}
