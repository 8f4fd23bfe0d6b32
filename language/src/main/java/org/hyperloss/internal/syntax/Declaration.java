package org.hyperloss.internal.syntax;

import java.util.List;

/** A declaration as written. A file is a list of them. */
public sealed interface Declaration extends Tree {
  @Override
  default List<? extends Tree> parts() {
    return Parts.of(this);
  }

  /** {@code input a, b : type;}. */
  record Input(List<Name> names, Type type) implements Declaration {}

  /** A declaration of one name. */
  sealed interface Named extends Declaration {
    Name name();
  }

  /** {@code const name = value;}. */
  record Const(Name name, Expr value) implements Named {}

  /** {@code type name = type;}. */
  record TypeAlias(Name name, Type type) implements Named {}

  /** {@code def name(parameters) = body;}. */
  record Def(Name name, List<Name> parameters, Expr body) implements Named {}

  /** <code>prior name { … }</code>. */
  record Prior(Name name, List<Statement> body) implements Named {}

  /** <code>program name { … }</code>. */
  record Program(Name name, List<Statement> body) implements Named {}

  /** {@code program name = context with datatype;}. */
  record Linked(Name name, Name context, Name datatype) implements Named {}

  /** {@code loss name = term |~| term;}. */
  record Loss(Name name, List<LossTerm> terms) implements Named {}

  /** <code>context name { … }</code>. */
  record Context(Name name, List<Statement> body) implements Named {}

  /** <code>datatype name { init { … } op a { … } final { … } }</code>. */
  record Datatype(Name name, List<Statement> init, List<Op> ops, List<Statement> finish)
      implements Named {}

  /** One operation of a datatype. */
  record Op(Name name, List<Statement> body) {}

  /** In either direction, it claims that {@code from} is refined by {@code to}. */
  record Simulation(Name name, boolean forward, Name from, Name to, List<Statement> body)
      implements Named {}
}
