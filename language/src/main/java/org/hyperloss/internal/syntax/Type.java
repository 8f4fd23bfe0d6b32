package org.hyperloss.internal.syntax;

import java.util.List;
import org.hyperloss.internal.source.Span;

/** A type as written. */
public sealed interface Type extends Tree {
  @Override
  default List<? extends Tree> parts() {
    return Parts.of(this);
  }

  Span span();

  /** {@code bool}. */
  record Bool(Span span) implements Type {}

  /** {@code low..high}. */
  record Range(Span span, Expr low, Expr high) implements Type {}

  /** <code>{a, b, c}</code>. */
  record Symbols(Span span, List<Name> names) implements Type {}

  /** {@code array[length] of element}. */
  record Array(Span span, Expr length, Type element) implements Type {}

  /** The name of a declared type. */
  record Named(Span span, String name) implements Type {}
}
