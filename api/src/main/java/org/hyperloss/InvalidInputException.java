package org.hyperloss;

import org.hyperloss.internal.source.Diagnostic;

/** A file, a name or a setting is wrong. The message says what to change. */
public final class InvalidInputException extends HyperlossException {
  private static final long serialVersionUID = 1;

  InvalidInputException(Diagnostic diagnostic) {
    super(diagnostic);
  }
}
