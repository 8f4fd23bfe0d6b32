package org.hyperloss.internal.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.program.Aborted;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Frame;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;

/**
 * The exact sub-distribution of a term in one state. Equal values are merged as they arise, so a
 * sum of n coins has n + 1 outcomes, not 2^n. What does not depend on the state is worked out once.
 */
final class Distributions {
  private final Frame frame;
  private final Consumer<Aborted> onAbort;
  private final Budget budget;
  private final IdentityHashMap<Term, Map<Value, Rational>> stateless = new IdentityHashMap<>();
  private long stateReads;
  private Span span = Span.NONE;

  Distributions(Frame frame, Consumer<Aborted> onAbort, Budget budget) {
    this.frame = frame;
    this.onAbort = onAbort;
    this.budget = budget;
  }

  /** The values that have a chance, in the frame's state. The span is for a refusal. */
  Map<Value, Rational> of(Term term, Span statement) {
    span = statement;
    return of(term);
  }

  private Map<Value, Rational> of(Term term) {
    if (!term.random()) {
      stateReads += term instanceof Term.Constant ? 0 : 1;
      return certain(() -> term.evaluate(frame));
    }
    Map<Value, Rational> known = stateless.get(term);
    if (known != null) {
      return known;
    }
    long readsBefore = stateReads;
    Map<Value, Rational> distribution = ofRandom(term);
    if (stateReads == readsBefore) {
      stateless.put(term, distribution);
    }
    return distribution;
  }

  private Map<Value, Rational> ofRandom(Term term) {
    if (term instanceof Term.Flip flip) {
      return bind(of(flip.probability()), p -> coin(p.number()));
    } else if (term instanceof Term.Uniform uniform) {
      return uniform(uniform);
    } else if (term instanceof Term.Dist dist) {
      return bind(
          of(dist.weights()),
          weights ->
              bind(positions(weights), i -> of(dist.entries().get((int) ((Value.Int) i).value()))));
    } else if (term instanceof Term.Conditional choice) {
      return bind(
          of(choice.condition()), truth -> of(truth.isTrue() ? choice.then() : choice.otherwise()));
    } else if (term instanceof Term.Unary unary) {
      return bind(of(unary.operand()), a -> certain(() -> unary.function().apply(a, unary.span())));
    } else if (term instanceof Term.Binary binary) {
      return binary(binary);
    } else if (term instanceof Term.Let let) {
      return bind(
          of(let.value()),
          value -> {
            frame.locals()[let.slot()] = value;
            return of(let.body());
          });
    }
    return tuple(term.children());
  }

  private Map<Value, Rational> certain(Supplier<Value> computation) {
    try {
      return Map.of(computation.get(), Rational.ONE);
    } catch (Aborted aborted) {
      onAbort.accept(aborted);
      return Map.of();
    }
  }

  private Map<Value, Rational> bind(
      Map<Value, Rational> first, Function<Value, Map<Value, Rational>> then) {
    if (first.size() == 1 && first.containsValue(Rational.ONE)) {
      return then.apply(first.keySet().iterator().next());
    }
    budget.spend(first.size());
    Map<Value, Rational> result = new LinkedHashMap<>();
    for (Map.Entry<Value, Rational> outcome : first.entrySet()) {
      Rational chance = outcome.getValue();
      then.apply(outcome.getKey())
          .forEach((value, p) -> result.merge(value, chance.multiply(p), Rational::add));
      Limit.OUTCOMES.check(result.size(), span);
    }
    return result;
  }

  private static Map<Value, Rational> coin(Rational p) {
    Map<Value, Rational> sides = new LinkedHashMap<>();
    sides.put(Value.of(false), Rational.ONE.subtract(p));
    sides.put(Value.of(true), p);
    sides.values().remove(Rational.ZERO);
    return sides;
  }

  private static Map<Value, Rational> uniform(Term.Uniform uniform) {
    Domain domain = uniform.domain();
    Limit.OUTCOMES.check((double) domain.count(), uniform.span());
    Rational each = Rational.of(1, domain.count());
    Map<Value, Rational> result = new LinkedHashMap<>();
    for (long i = 0; i < domain.count(); i++) {
      result.put(domain.value(i), each);
    }
    return result;
  }

  private static Map<Value, Rational> positions(Value weights) {
    Map<Value, Rational> result = new LinkedHashMap<>();
    for (int i = 0; i < weights.elements().size(); i++) {
      Rational weight = weights.elements().get(i).number();
      if (weight.signum() > 0) {
        result.put(Value.of(i), weight);
      }
    }
    return result;
  }

  private Map<Value, Rational> binary(Term.Binary binary) {
    Map<Value, Rational> left = of(binary.left());
    Map<Value, Rational> right = left.isEmpty() ? left : of(binary.right());
    Limit.TRANSITIONS.check((double) left.size() * right.size(), binary.span());
    return bind(
        left, a -> bind(right, b -> certain(() -> binary.function().apply(a, b, binary.span()))));
  }

  private Map<Value, Rational> tuple(List<Term> elements) {
    List<Map<Value, Rational>> parts = new ArrayList<>();
    double outcomes = 1;
    for (Term element : elements) {
      Map<Value, Rational> part = of(element);
      if (part.isEmpty()) {
        return part;
      }
      parts.add(part);
      outcomes *= part.size();
    }
    Limit.OUTCOMES.check(outcomes, span);
    Map<Value, Rational> result = new LinkedHashMap<>();
    for (List<Value> values :
        Lists.cartesianProduct(Lists.transform(parts, part -> List.copyOf(part.keySet())))) {
      budget.spend(values.size());
      Rational chance = Rational.ONE;
      for (int i = 0; i < values.size(); i++) {
        chance = chance.multiply(requireNonNull(parts.get(i).get(values.get(i))));
      }
      result.put(new Value.Array(List.copyOf(values)), chance);
    }
    return result;
  }
}
