package org.hyperloss.internal.check;

import java.math.BigInteger;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.syntax.Binder;
import org.hyperloss.internal.syntax.Expr;
import org.hyperloss.internal.syntax.Type;

/** Works out the bounds of types. */
final class TypeChecker {
  private final Globals globals;
  private final Effort effort;
  private final ExpressionChecker expressions;

  TypeChecker(Globals globals, Effort effort, ExpressionChecker expressions) {
    this.globals = globals;
    this.effort = effort;
    this.expressions = expressions;
  }

  /** The values that a binder runs through, each of which costs at least one operation. */
  Domain range(Binder binder, Environment where) {
    Domain domain = domain(binder.type(), where);
    effort.spend(domain.count(), binder.type().span());
    return domain;
  }

  Domain inhabited(Type type, Environment where) {
    return requireInhabited(domain(type, where), type);
  }

  static Domain requireInhabited(Domain domain, Type type) {
    if (domain.count() == 0) {
      throw new BadInput(
          type.span(), "the range " + domain + " is empty; its lower bound comes first");
    }
    return domain;
  }

  /** The domain of a type, which may be an empty range. */
  Domain domain(Type type, Environment where) {
    effort.enter(type.span());
    Domain domain = Domain.BOOL;
    if (type instanceof Type.Range range) {
      domain = Domain.range(integer(range.low(), where), integer(range.high(), where));
    } else if (type instanceof Type.Symbols symbols) {
      Globals.requireDistinct(symbols.names(), "symbol");
      domain =
          new Domain.Symbols(
              symbols.names().stream().<Value>map(name -> new Value.Symbol(name.text())).toList());
    } else if (type instanceof Type.Array array) {
      domain = array(array, where);
    } else if (type instanceof Type.Named named) {
      domain = globals.type(named, alias -> domain(alias, Environment.CONSTANTS));
    }
    effort.leave();
    return domain;
  }

  private Domain array(Type.Array array, Environment where) {
    BigInteger length = integer(array.length(), where);
    if (length.signum() <= 0) {
      throw new BadInput(
          array.length().span(), "an array needs a length of at least 1, not " + length);
    }
    Domain element = inhabited(array.element(), where);
    Limit.ARRAY_ELEMENTS.check(length.doubleValue() * Kind.of(element).cells(), array.span());
    Limit.STATE_BITS.check(length.doubleValue() * element.bits(), array.span());
    return new Domain.Array(length.intValueExact(), element);
  }

  private BigInteger integer(Expr bound, Environment where) {
    Value value =
        ExpressionChecker.constant(
            expressions.number(bound, where),
            bound.span(),
            "a type's bounds must not depend on the state or on chance; use a const");
    if (!value.number().isInteger()) {
      throw new BadInput(
          bound.span(),
          "a type's bounds are integers, but this is " + value + "; round it with div");
    }
    return value.number().numerator();
  }
}
