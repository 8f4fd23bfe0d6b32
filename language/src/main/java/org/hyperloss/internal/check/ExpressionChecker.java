package org.hyperloss.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.program.BinaryFunction;
import org.hyperloss.internal.program.Place;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.UnaryFunction;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;
import org.hyperloss.internal.source.Spelling;
import org.hyperloss.internal.syntax.Expr;
import org.hyperloss.internal.syntax.Name;

/** Checks the kinds of an expression, resolves its names and builds its term. */
final class ExpressionChecker {
  private static final Kind BOOLEAN = Kind.Simple.BOOLEAN;
  private static final Kind NUMBER = Kind.Simple.NUMBER;

  private final Globals globals;
  private final Usage usage;
  private final boolean inLoss;
  private final Terms terms;
  private final TypeChecker types;
  private final OperatorChecker operators;
  private final CallChecker calls;

  ExpressionChecker(Globals globals, Usage usage, boolean inLoss) {
    this.globals = globals;
    this.usage = usage;
    this.inLoss = inLoss;
    terms = new Terms(usage);
    types = new TypeChecker(globals, usage, this);
    operators = new OperatorChecker(terms, types, this);
    calls = new CallChecker(globals, usage, terms, types, this);
  }

  TypeChecker types() {
    return types;
  }

  Typed check(Expr expr, Environment where) {
    usage.enter(expr.span());
    Typed typed = dispatch(expr, where);
    if (inLoss && typed.term().random()) {
      throw new BadInput(
          expr.span(), "a loss must not be random; draw this in the program, into a variable");
    }
    usage.leave();
    return typed;
  }

  private Typed dispatch(Expr expr, Environment where) {
    if (expr instanceof Expr.Numeral numeral) {
      return Typed.literal(Value.of(Rational.of(numeral.value())), NUMBER);
    } else if (expr instanceof Expr.Truth truth) {
      return Typed.literal(Value.of(truth.value()), BOOLEAN);
    } else if (expr instanceof Expr.Reference reference) {
      return reference(reference, where);
    } else if (expr instanceof Expr.Old old) {
      return old(old, where);
    } else if (expr instanceof Expr.Array array) {
      return array(array, where);
    } else if (expr instanceof Expr.Index index) {
      return index(index, where);
    } else if (expr instanceof Expr.Not not) {
      return terms.unary(
          not.span(), UnaryFunction.NOT, condition(not.operand(), where), BOOLEAN, where);
    } else if (expr instanceof Expr.Negate negate) {
      return terms.unary(
          negate.span(), UnaryFunction.NEGATE, number(negate.operand(), where), NUMBER, where);
    } else if (expr instanceof Expr.Binary binary) {
      return operators.binary(binary, where);
    } else if (expr instanceof Expr.Conditional conditional) {
      return operators.conditional(conditional, where);
    } else if (expr instanceof Expr.Quantified quantified) {
      return operators.quantified(quantified, where);
    } else if (expr instanceof Expr.Uniform uniform) {
      return calls.uniform(uniform, where);
    } else if (expr instanceof Expr.Dist dist) {
      return calls.dist(dist, where);
    }
    return calls.call((Expr.Call) expr, where);
  }

  List<Typed> checkAll(List<Expr> expressions, Environment where) {
    List<Typed> checked = new ArrayList<>();
    for (Expr expr : expressions) {
      checked.add(check(expr, where));
    }
    return checked;
  }

  /** The one value, or an array of the several, whatever their kinds. */
  Term together(Span span, List<Expr> expressions, Environment where) {
    List<Typed> values = checkAll(expressions, where);
    return (values.size() == 1 ? values.get(0) : terms.tuple(span, values, NUMBER, where)).term();
  }

  Typed condition(Expr expr, Environment where) {
    Typed typed = check(expr, where);
    if (typed.kind() != Kind.Simple.BOOLEAN) {
      String advice =
          typed.kind() == Kind.Simple.NUMBER
              ? "; compare it, as in n != 0, or use flip(p) for a probability"
              : "";
      throw new BadInput(expr.span(), "expected a boolean, but this is " + typed.kind() + advice);
    }
    return typed;
  }

  Typed number(Expr expr, Environment where) {
    return asNumber(check(expr, where), expr.span(), where);
  }

  Typed asNumber(Typed typed, Span span, Environment where) {
    if (!(typed.kind() instanceof Kind.Simple)) {
      String advice =
          typed.kind() instanceof Kind.Array
              ? "; pick an element with [i]"
              : "; symbols can only be compared with == and !=";
      throw new BadInput(span, "expected a number, but this is " + typed.kind() + advice);
    }
    return terms.convert(span, typed, NUMBER, where);
  }

  static Value constant(Typed typed, Span span, String otherwise) {
    if (typed.term() instanceof Term.Undefined undefined) {
      throw new BadInput(undefined.aborted().span(), undefined.aborted().reason());
    }
    return typed.constant().orElseThrow(() -> new BadInput(span, otherwise));
  }

  private Typed reference(Expr.Reference reference, Environment where) {
    String name = reference.name();
    Typed bound = where.bound().get(name);
    if (bound != null) {
      return bound;
    }
    Supplier<Optional<Typed>> variable =
        () -> where.variable(name, globals).map(found -> read(Place.of(reference.span(), found)));
    Supplier<Optional<Typed>> global = () -> globals.value(name, this::constant);
    return (where.inDef() ? global.get().or(variable) : variable.get().or(global))
        .orElseThrow(() -> unknown(new Name(reference.span(), name), "name", where));
  }

  Typed constant(Expr value) {
    Typed typed = check(value, Environment.CONSTANTS);
    return Typed.literal(
        constant(typed, value.span(), "a const must not be random; use a def"), typed.kind());
  }

  BadInput unknown(Name name, String what, Environment where) {
    String text = name.text();
    if (where.scope().variables().stream()
        .anyMatch(variable -> variable.name().endsWith("." + text))) {
      return new BadInput(
          name.span(), "'" + text + "' is encapsulated in the datatype; only its ops can name it");
    }
    if (globals.isInput(text)) {
      String advice =
          inLoss
              ? "write old(" + text + ") for its value at the start"
              : "a const or a named type cannot use it either";
      return new BadInput(
          name.span(),
          "the input '" + text + "' does not exist here, as after its unvar; " + advice);
    }
    List<String> known = new ArrayList<>(where.bound().keySet());
    known.addAll(where.variableNames(globals));
    known.addAll(globals.valueNames());
    known.addAll(List.of("true", "false"));
    String advice =
        inLoss
            ? "; a loss can name only the variables that the program ends with"
            : "; declare it with var, input or const";
    String near = Spelling.suggest(text, known);
    return new BadInput(
        name.span(), "unknown " + what + " '" + text + "'" + (near.isEmpty() ? advice : near));
  }

  private Typed old(Expr.Old old, Environment where) {
    if (!inLoss) {
      throw new BadInput(
          old.span(), "old can be used only in a loss; here, copy the input with var");
    }
    String input = old.input().text();
    return where
        .scope()
        .find(Variable.oldName(input))
        .map(variable -> read(Place.of(old.span(), variable)))
        .orElseThrow(
            () ->
                new BadInput(
                    old.input().span(),
                    "old needs an input, and '"
                        + input
                        + "' is none"
                        + Spelling.suggest(input, globals.inputs.names())));
  }

  private static Typed read(Place place) {
    return Typed.of(new Term.Read(place), Kind.of(place.domain()));
  }

  private Typed array(Expr.Array array, Environment where) {
    List<Typed> elements = terms.unify(array.span(), checkAll(array.elements(), where), where);
    Kind kind = new Kind.Array(elements.size(), false, elements.get(0).kind());
    Limit.ARRAY_ELEMENTS.check(kind.cells(), array.span());
    return terms.tuple(array.span(), elements, kind, where);
  }

  private Typed index(Expr.Index expr, Environment where) {
    Typed array = check(expr.array(), where);
    Kind.Array kind = requireArray(array.kind(), expr.array().span());
    Typed index = position(expr.index(), kind, where);
    if (!(array.term() instanceof Term.Read read)) {
      return terms.binary(expr.span(), BinaryFunction.INDEX, array, index, kind.element(), where);
    }
    if (!index.term().random()) {
      return read(read.place().element(expr.span(), index.term()));
    }
    int slot = usage.newSlot();
    Term element = new Term.Read(read.place().element(expr.span(), new Term.Local(slot)));
    return Typed.of(new Term.Let(slot, index.term(), element), kind.element());
  }

  static Kind.Array requireArray(Kind kind, Span span) {
    if (kind instanceof Kind.Array array) {
      return array;
    }
    throw new BadInput(span, "expected an array, but this is " + kind);
  }

  /** An index into an array of this kind. */
  Typed position(Expr expr, Kind.Array array, Environment where) {
    Typed index = number(expr, where);
    Terms.requireDefined(
        index, where, value -> BinaryFunction.index(value, array.length(), expr.span()));
    return index;
  }
}
