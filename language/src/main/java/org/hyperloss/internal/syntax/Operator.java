package org.hyperloss.internal.syntax;

/** The binary operators. A higher precedence binds tighter. */
public enum Operator {
  OR("||", 1),
  AND("&&", 2),
  EQUAL("==", 3),
  UNEQUAL("!=", 3),
  LESS("<", 3),
  AT_MOST("<=", 3),
  GREATER(">", 3),
  AT_LEAST(">=", 3),
  IN("in", 3),
  XOR("xor", 4),
  PLUS("+", 5),
  MINUS("-", 5),
  TIMES("*", 6),
  DIVIDE("/", 6),
  DIV("div", 6),
  MOD("%", 6),
  POWER("^", 8);

  static final int UNARY_PRECEDENCE = 7;

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  int precedence() {
    return precedence;
  }

  boolean isOrdering() {
    return this == LESS || this == AT_MOST || this == GREATER || this == AT_LEAST;
  }
}
