package org.hyperloss.internal.syntax;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/** Prints expressions and types, with the brackets that the parser needs and no others. */
final class ExpressionPrinter {
  private static final int LOOSEST = 0;
  private static final int ATOM = Operator.POWER.precedence() + 1;

  private ExpressionPrinter() {}

  static String print(Expr expr) {
    if (expr instanceof Expr.Numeral numeral) {
      BigDecimal value = numeral.value();
      return value.scale() < 0 ? value.toString() : value.toPlainString();
    } else if (expr instanceof Expr.Truth truth) {
      return String.valueOf(truth.value());
    } else if (expr instanceof Expr.Reference reference) {
      return reference.name();
    } else if (expr instanceof Expr.Old old) {
      return "old(" + old.input().text() + ")";
    } else if (expr instanceof Expr.Array array) {
      return "[" + list(array.elements()) + "]";
    } else if (expr instanceof Expr.Index index) {
      return operand(index.array(), ATOM) + "[" + print(index.index()) + "]";
    } else if (expr instanceof Expr.Not not) {
      return "!" + operand(not.operand(), Operator.UNARY_PRECEDENCE);
    } else if (expr instanceof Expr.Negate negate) {
      return "-" + operand(negate.operand(), Operator.UNARY_PRECEDENCE);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Conditional choice) {
      return operand(choice.condition(), LOOSEST + 1)
          + " ? "
          + print(choice.then())
          + " : "
          + print(choice.otherwise());
    } else if (expr instanceof Expr.Call call) {
      return call.function().text() + "(" + list(call.arguments()) + ")";
    } else if (expr instanceof Expr.Uniform uniform) {
      return "uniform(" + print(uniform.type()) + ")";
    } else if (expr instanceof Expr.Dist dist) {
      return "dist("
          + join(
              dist.entries(), ", ", entry -> print(entry.value()) + " @ " + print(entry.weight()))
          + ")";
    }
    Expr.Quantified quantified = (Expr.Quantified) expr;
    return quantified.quantifier().keyword()
        + " "
        + print(quantified.binder())
        + " : "
        + print(quantified.body());
  }

  private static String binary(Expr.Binary binary) {
    Operator operator = binary.operator();
    int own = operator.precedence();
    if (operator == Operator.POWER) {
      return operand(binary.left(), ATOM)
          + " ^ "
          + operand(binary.right(), Operator.UNARY_PRECEDENCE);
    }
    boolean isComparison = own == Operator.EQUAL.precedence();
    boolean isFraction =
        operator == Operator.DIVIDE
            && binary.left() instanceof Expr.Numeral
            && binary.right() instanceof Expr.Numeral;
    return operand(binary.left(), isComparison ? own + 1 : own)
        + (isFraction ? "/" : " " + operator.symbol() + " ")
        + operand(binary.right(), own + 1);
  }

  private static String operand(Expr expr, int loosest) {
    return precedence(expr) >= loosest ? print(expr) : "(" + print(expr) + ")";
  }

  private static int precedence(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.operator().precedence();
    } else if (expr instanceof Expr.Not || expr instanceof Expr.Negate) {
      return Operator.UNARY_PRECEDENCE;
    }
    return expr instanceof Expr.Conditional || expr instanceof Expr.Quantified ? LOOSEST : ATOM;
  }

  static String print(Binder binder) {
    return binder.name().text() + " in " + print(binder.type());
  }

  static String print(Type type) {
    if (type instanceof Type.Range range) {
      int sum = Operator.PLUS.precedence();
      return operand(range.low(), sum) + ".." + operand(range.high(), sum);
    } else if (type instanceof Type.Symbols symbols) {
      return "{" + names(symbols.names()) + "}";
    } else if (type instanceof Type.Array array) {
      return "array[" + print(array.length()) + "] of " + print(array.element());
    }
    return type instanceof Type.Named named ? named.name() : "bool";
  }

  static String list(List<Expr> expressions) {
    return join(expressions, ", ", ExpressionPrinter::print);
  }

  static String names(List<Name> names) {
    return join(names, ", ", Name::text);
  }

  static <T> String join(List<T> items, String separator, Function<T, String> printer) {
    return String.join(separator, Lists.transform(items, printer::apply));
  }
}
