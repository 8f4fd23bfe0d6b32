package org.hyperloss.internal.syntax;

import java.util.List;
import org.hyperloss.internal.source.Span;

/** A statement as written. A block is a list of them. */
public sealed interface Statement extends Tree {
  @Override
  default List<? extends Tree> parts() {
    return Parts.of(this);
  }

  Span span();

  /** {@code skip;}. */
  record Skip(Span span) implements Statement {}

  /** {@code abort;}. */
  record Abort(Span span) implements Statement {}

  /** {@code assert condition;}. */
  record Assert(Span span, Expr condition) implements Statement {}

  /** {@code print a, b;}. */
  record Print(Span span, List<Expr> values) implements Statement {}

  /** {@code x, a[i] := 1, 2 |~| 3, 4;}, where each alternative has one value for each target. */
  record Assign(Span span, List<Target> targets, List<List<Expr>> alternatives)
      implements Statement {}

  /** A variable, or an element of one. */
  record Target(Span span, Name variable, List<Expr> indices) {}

  /** {@code var name : type := 1 |~| 2;}. */
  record Var(Span span, Name name, Type type, List<Expr> alternatives) implements Statement {}

  /** {@code unvar a, b;}. */
  record Unvar(Span span, List<Name> names) implements Statement {}

  /**
   * With no {@code else}, {@code otherwise} is empty. The span covers the keyword and the guard.
   */
  record If(Span span, Expr guard, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

  /** The span covers the keyword and the guard. */
  record While(Span span, Expr guard, List<Statement> body) implements Statement {}

  /** <code>{ … } |~| { … }</code>. A single block is no choice, and only groups statements. */
  record Choice(Span span, List<List<Statement>> blocks) implements Statement {}

  /** The span covers the keyword and the binder. */
  record Choose(Span span, Binder binder, List<Statement> body) implements Statement {}

  /** The span covers the keyword and the binder. */
  record For(Span span, Binder binder, List<Statement> body) implements Statement {}

  /** {@code name();}, for a program or an op. */
  record Call(Span span, Name name) implements Statement {}

  /** The blocks that stand directly inside this statement. */
  default List<List<Statement>> blocks() {
    if (this instanceof If branch) {
      return List.of(branch.then, branch.otherwise);
    } else if (this instanceof While loop) {
      return List.of(loop.body);
    } else if (this instanceof Choose choose) {
      return List.of(choose.body);
    } else if (this instanceof For repetition) {
      return List.of(repetition.body);
    }
    return List.of();
  }
}
