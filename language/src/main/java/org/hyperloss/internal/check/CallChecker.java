package org.hyperloss.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hyperloss.internal.program.Aborted;
import org.hyperloss.internal.program.BinaryFunction;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.UnaryFunction;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.syntax.DecimalComma;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Expr;

/** Checks random atoms and built-in functions, and inlines {@code def}s. */
final class CallChecker {
  static final List<String> BUILT_IN =
      List.of("flip", "uniform", "dist", "abs", "min", "max", "old", "bayes");

  private static final Kind NUMBER = Kind.Simple.NUMBER;

  private final Globals globals;
  private final Usage usage;
  private final Terms terms;
  private final TypeChecker types;
  private final ExpressionChecker expressions;

  CallChecker(
      Globals globals, Usage usage, Terms terms, TypeChecker types, ExpressionChecker expressions) {
    this.globals = globals;
    this.usage = usage;
    this.terms = terms;
    this.types = types;
    this.expressions = expressions;
  }

  Typed call(Expr.Call call, Environment where) {
    return switch (call.function().text()) {
      case "flip" ->
          Typed.of(
              new Term.Flip(unary(call, UnaryFunction.PROBABILITY, where).term()),
              Kind.Simple.BOOLEAN);
      case "abs" -> unary(call, UnaryFunction.ABS, where);
      case "min" -> extreme(call, BinaryFunction.MIN, where);
      case "max" -> extreme(call, BinaryFunction.MAX, where);
      case "bayes" ->
          throw new BadInput(
              call.span(),
              "bayes(…) must be a whole term of a loss; to scale or add to it, use choose");
      default -> inline(call, globals.def(call.function()), where);
    };
  }

  Typed uniform(Expr.Uniform uniform, Environment where) {
    Domain domain = types.domain(uniform.type(), where);
    if (domain.count() == 0 && (where.unreachable() || !where.bound().isEmpty())) {
      return Typed.of(
          new Term.Undefined(new Aborted(uniform.span(), "the range " + domain + " is empty")),
          NUMBER);
    }
    return Typed.of(
        new Term.Uniform(uniform.span(), TypeChecker.requireInhabited(domain, uniform.type())),
        Kind.of(domain));
  }

  Typed dist(Expr.Dist dist, Environment where) {
    List<Typed> values = new ArrayList<>();
    List<Typed> weights = new ArrayList<>();
    for (Expr.Entry entry : dist.entries()) {
      Typed weight = expressions.number(entry.weight(), where);
      Terms.requireDefined(
          weight, where, p -> UnaryFunction.PROBABILITY.apply(p, entry.weight().span()));
      weights.add(weight);
      values.add(
          expressions.check(
              entry.value(),
              where.unreachableIf(weight.constant().equals(Optional.of(Value.of(0))))));
    }
    Kind table = new Kind.Array(weights.size(), false, NUMBER);
    Typed vetted =
        terms.unary(
            dist.span(),
            UnaryFunction.WEIGHTS,
            terms.tuple(dist.span(), weights, table, where),
            table,
            where);
    List<Typed> entries = terms.unify(dist.span(), values, where);
    return Typed.of(
        new Term.Dist(entries.stream().map(Typed::term).toList(), vetted.term()),
        entries.get(0).kind());
  }

  private Typed unary(Expr.Call call, UnaryFunction function, Environment where) {
    requireArguments(call, 1);
    return terms.unary(
        call.span(), function, expressions.number(call.arguments().get(0), where), NUMBER, where);
  }

  private Typed extreme(Expr.Call call, BinaryFunction function, Environment where) {
    if (call.arguments().size() < 2) {
      throw new BadInput(call.span(), call.function().text() + " takes two or more numbers");
    }
    List<Typed> operands = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      operands.add(expressions.number(argument, where));
    }
    return Terms.balanced(
        operands, (a, b) -> terms.binary(call.span(), function, a, b, NUMBER, where));
  }

  /** An argument is evaluated once, into a slot, unless using it in place comes to the same. */
  private Typed inline(Expr.Call call, Declaration.Def def, Environment where) {
    requireArguments(call, def.parameters().size());
    Map<String, Typed> arguments = new HashMap<>();
    Deque<UnaryOperator<Term>> lets = new ArrayDeque<>();
    for (int i = 0; i < def.parameters().size(); i++) {
      Typed argument = expressions.check(call.arguments().get(i), where);
      Term value = argument.term();
      if (!isPlain(value)) {
        int slot = usage.newSlot();
        lets.push(body -> new Term.Let(slot, value, body));
        argument = Typed.of(new Term.Local(slot), argument.kind());
      }
      arguments.put(def.parameters().get(i).text(), argument);
    }
    Limit.NESTING.check(lets.size(), call.span());
    Typed result = expressions.check(def.body(), where.inDef(arguments));
    for (UnaryOperator<Term> let : lets) {
      result = Typed.of(let.apply(result.term()), result.kind());
    }
    return result;
  }

  private static boolean isPlain(Term term) {
    return term instanceof Term.Constant
        || term instanceof Term.Local
        || (term instanceof Term.Read && term.children().isEmpty());
  }

  private static void requireArguments(Expr.Call call, int count) {
    if (call.arguments().size() != count) {
      throw new BadInput(
          call.span(),
          call.function().text()
              + " takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + call.arguments().size()
              + DecimalComma.advice(call.span().text()));
    }
  }
}
