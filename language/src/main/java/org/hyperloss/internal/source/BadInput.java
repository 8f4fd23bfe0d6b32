package org.hyperloss.internal.source;

import static java.util.Objects.requireNonNull;

/** The user's file or option is wrong. The message says what to change. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Span span;

  public BadInput(Span span, String message) {
    super(message, null, false, false);
    this.span = span;
  }

  public BadInput(String message) {
    this(Span.NONE, message);
  }

  public Diagnostic diagnostic() {
    return new Diagnostic(Diagnostic.Severity.ERROR, span, requireNonNull(getMessage()));
  }
}
