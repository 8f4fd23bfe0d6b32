package org.hyperloss.internal.check;

import java.math.BigInteger;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.syntax.Binder;
import org.hyperloss.internal.syntax.Expr;
import org.hyperloss.internal.syntax.Type;

/**
 * Works out the bounds of types. Where a constant condition rules a place out, as {@code if i > 0}
 * does for {@code 0..i - 1}, a type that makes no sense gets a stand-in and is no error.
 */
final class TypeChecker {
  private final Globals globals;
  private final Usage usage;
  private final ExpressionChecker expressions;

  TypeChecker(Globals globals, Usage usage, ExpressionChecker expressions) {
    this.globals = globals;
    this.usage = usage;
    this.expressions = expressions;
  }

  /** The values that a binder runs through, each of which costs at least one operation. */
  Domain range(Binder binder, Environment where) {
    Domain domain = domain(binder.type(), where);
    usage.spend(domain.count(), binder.type().span());
    return domain;
  }

  /** As {@link #range}, for a choice, which needs something to pick. */
  Domain options(Binder binder, Environment where) {
    return orStandIn(range(binder, where), binder.type(), where);
  }

  Domain inhabited(Type type, Environment where) {
    return orStandIn(domain(type, where), type, where);
  }

  private static Domain orStandIn(Domain domain, Type type, Environment where) {
    return domain.count() == 0 && where.unreachable()
        ? new Domain.Range(0, 0)
        : requireInhabited(domain, type);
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
    usage.enter(type.span());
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
    usage.leave();
    return domain;
  }

  private Domain array(Type.Array array, Environment where) {
    BigInteger length = integer(array.length(), where);
    if (where.unreachable()) {
      length = length.max(BigInteger.ONE);
    } else if (length.signum() <= 0) {
      throw new BadInput(
          array.length().span(), "an array needs a length of at least 1, not " + length);
    }
    Domain element = inhabited(array.element(), where);
    Limit.ARRAY_ELEMENTS.check(length.doubleValue() * Kind.of(element).cells(), array.span());
    Limit.STATE_BITS.check(length.doubleValue() * element.bits(), array.span());
    return new Domain.Array(length.intValueExact(), element);
  }

  private BigInteger integer(Expr bound, Environment where) {
    Typed number = expressions.number(bound, where);
    if (where.unreachable() && number.term() instanceof Term.Undefined) {
      return BigInteger.ONE;
    }
    Value value =
        ExpressionChecker.constant(
            number,
            bound.span(),
            "a type's bounds must not depend on the state or on chance; use a const");
    if (!value.number().isInteger() && !where.unreachable()) {
      throw new BadInput(
          bound.span(),
          "a type's bounds are integers, but this is " + value + "; round it with div");
    }
    return value.number().floor().numerator();
  }
}
