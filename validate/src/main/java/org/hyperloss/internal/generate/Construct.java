package org.hyperloss.internal.generate;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A feature of the language that a {@link Recipe} can leave out and that a campaign counts. */
public enum Construct {
  SKIP,
  ABORT,
  ASSERT,
  PRINT,
  ASSIGN,
  SIMULTANEOUS(ASSIGN),
  VAR,
  IF,
  WHILE,
  /** A loop whose runs have no common bound. */
  UNBOUNDED(WHILE),
  FOR,
  /** Demonic choice in a program, in any of its forms. */
  CHOICE,
  BLOCK_CHOICE(CHOICE),
  VALUE_CHOICE(CHOICE),
  CHOOSE(CHOICE),
  CHOICE_IN_LOOP(CHOICE),
  CALL,
  DATATYPE,
  ARRAY,
  SYMBOL,
  CONST,
  TYPE,
  DEF,
  FLIP,
  UNIFORM,
  DIST,
  CONDITIONAL,
  QUANTIFIER,
  /** A step that some reachable state makes undefined. */
  UNDEFINED,
  OLD,
  BAYES,
  /** {@code choose} in a loss. */
  LOSS_CHOOSE,
  /** {@code |~|} between the terms of a loss. */
  LOSS_JOIN;

  private final @Nullable Construct family;

  Construct() {
    this.family = null;
  }

  Construct(Construct family) {
    this.family = family;
  }

  /** The construct that this is a form of, or else this one. */
  Construct family() {
    return family == null ? this : family;
  }

  /** Its name in options and in summaries, such as {@code choice-in-loop}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
