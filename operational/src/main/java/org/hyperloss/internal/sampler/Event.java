package org.hyperloss.internal.sampler;

/**
 * A point of a run that the resolver knows of.
 *
 * @param successors the next event: for each option of a choice, for false and true at a test, and
 *     otherwise just one
 */
record Event(Kind kind, int site, int[] successors) {
  /** All but the last two are observations. */
  enum Kind {
    PRINT,
    /** A print that reads no variable, and so tells nothing. */
    NOISE,
    IF,
    WHILE,
    CHOICE,
    END
  }

  boolean isTest() {
    return kind == Kind.IF || kind == Kind.WHILE;
  }

  boolean isDecision() {
    return kind == Kind.CHOICE || kind == Kind.END;
  }
}
