package org.hyperloss;

import org.hyperloss.internal.source.Diagnostic;

/** A limit was reached before there was anything to report. The message names it. */
public final class LimitException extends HyperlossException {
  private static final long serialVersionUID = 1;

  LimitException(Diagnostic diagnostic) {
    super(diagnostic);
  }
}
