package org.hyperloss.internal.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.hyperloss.internal.source.Span;

/** An expression as written. */
public sealed interface Expr extends Tree {
  @Override
  default List<? extends Tree> parts() {
    return Parts.of(this);
  }

  Span span();

  /** The expressions that stand directly inside this one, apart from the bounds of types. */
  default List<Expr> children() {
    return Parts.operands(this);
  }

  /** An integer or a decimal, never negative: {@code -1/3} is made of operators. */
  record Numeral(Span span, BigDecimal value) implements Expr {}

  /** {@code true} or {@code false}. */
  record Truth(Span span, boolean value) implements Expr {}

  /** A variable, a constant, a bound name or a symbol. */
  record Reference(Span span, String name) implements Expr {}

  /** {@code old(input)}. */
  record Old(Span span, Name input) implements Expr {}

  /** {@code [a, b, c]}. */
  record Array(Span span, List<Expr> elements) implements Expr {}

  /** {@code array[index]}. */
  record Index(Span span, Expr array, Expr index) implements Expr {}

  /** {@code !operand}. */
  record Not(Span span, Expr operand) implements Expr {}

  /** {@code -operand}. */
  record Negate(Span span, Expr operand) implements Expr {}

  /** {@code left operator right}. */
  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {}

  /** {@code condition ? then : otherwise}. */
  record Conditional(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** A call of a {@code def}, or of {@code flip}, {@code abs}, {@code min} or {@code max}. */
  record Call(Span span, Name function, List<Expr> arguments) implements Expr {}

  /** {@code uniform(type)}. */
  record Uniform(Span span, Type type) implements Expr {}

  /** {@code dist(value @ weight, …)}. */
  record Dist(Span span, List<Entry> entries) implements Expr {}

  /** {@code value @ weight}. */
  record Entry(Expr value, Expr weight) {}

  /** {@code forall name in type : body}, and the like. */
  record Quantified(Span span, Quantifier quantifier, Binder binder, Expr body) implements Expr {}

  /** How the values of a quantifier's body are combined. */
  enum Quantifier {
    FORALL,
    EXISTS,
    SUM;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
