package org.hyperloss.internal.syntax;

import org.hyperloss.internal.source.Span;

/** A name where it is written. */
public record Name(Span span, String text) {
  /** For trees that are built rather than parsed. */
  public static Name of(String text) {
    return new Name(Span.NONE, text);
  }
}
