package org.hyperloss.internal.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.source.Span;
import org.hyperloss.internal.syntax.Expr;
import org.hyperloss.internal.syntax.Name;
import org.hyperloss.internal.syntax.Statement;

/** Random assignments and declarations of variables, with or without a choice of value. */
final class Assignments {
  private Assignments() {}

  private record Slot(Statement.Target target, Domain domain) {}

  /** The point must have a variable to assign. Targets may repeat, since the last store wins. */
  static Statement assign(Point at, int alternatives) {
    int count = at.sometimes(Construct.SIMULTANEOUS, 12) ? 2 : 1;
    List<Slot> slots = at.dice().several(count, count, () -> slot(at));
    int depth = alternatives > 1 || count > 1 ? at.dice().between(0, 1) : depth(at);
    Supplier<List<Expr>> values =
        () -> slots.stream().map(slot -> Expressions.value(at, slot.domain(), depth)).toList();
    return new Statement.Assign(
        Span.NONE, slots.stream().map(Slot::target).toList(), distinct(alternatives, values));
  }

  static Statement declare(Point at, Known variable) {
    int alternatives = at.sometimes(Construct.VALUE_CHOICE, 35) ? 2 : 1;
    int depth = alternatives > 1 ? 0 : depth(at);
    return new Statement.Var(
        Span.NONE,
        Name.of(variable.name()),
        Types.write(at, variable.domain()),
        distinct(alternatives, () -> Expressions.value(at, variable.domain(), depth)));
  }

  private static int depth(Point at) {
    return at.dice().chance(85) ? 1 : 2;
  }

  private static Slot slot(Point at) {
    Known variable = at.dice().pick(at.where(Known::isAssignable));
    boolean whole = at.dice().chance(30);
    List<Expr> indices = whole ? List.of() : Expressions.indices(at, variable);
    return new Slot(
        new Statement.Target(Span.NONE, Name.of(variable.name()), indices),
        whole ? variable.domain() : variable.scalar());
  }

  /** A choice between equals is idle, so an alternative that repeats is drawn once more. */
  private static <T> List<T> distinct(int count, Supplier<T> alternative) {
    List<T> made = new ArrayList<>();
    while (made.size() < count) {
      T next = alternative.get();
      made.add(made.contains(next) ? alternative.get() : next);
    }
    return made;
  }
}
