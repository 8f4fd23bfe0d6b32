package org.hyperloss.internal.syntax;

import java.util.List;
import org.hyperloss.internal.source.Span;

/** One of the sets of actions that {@code |~|} joins in a loss. */
public sealed interface LossTerm extends Tree {
  @Override
  default List<? extends Tree> parts() {
    return Parts.of(this);
  }

  Span span();

  /** {@code choose a in A, b in B : body}, or with no binders the single action {@code body}. */
  record Actions(Span span, List<Binder> binders, Expr body) implements LossTerm {}

  /** {@code bayes(a, b)}. */
  record Bayes(Span span, List<Expr> values) implements LossTerm {}
}
