package org.hyperloss.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What stands directly inside each sort of {@link Tree}. */
final class Parts {
  private Parts() {}

  static List<? extends Tree> of(Type type) {
    if (type instanceof Type.Range range) {
      return List.of(range.low(), range.high());
    }
    return type instanceof Type.Array array ? List.of(array.length(), array.element()) : List.of();
  }

  static List<Expr> operands(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (expr instanceof Expr.Array array) {
      return array.elements();
    } else if (expr instanceof Expr.Index index) {
      return List.of(index.array(), index.index());
    } else if (expr instanceof Expr.Not not) {
      return List.of(not.operand());
    } else if (expr instanceof Expr.Negate negate) {
      return List.of(negate.operand());
    } else if (expr instanceof Expr.Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    } else if (expr instanceof Expr.Call call) {
      return call.arguments();
    } else if (expr instanceof Expr.Dist dist) {
      return dist.entries().stream()
          .flatMap(entry -> Stream.of(entry.value(), entry.weight()))
          .toList();
    }
    return expr instanceof Expr.Quantified quantified ? List.of(quantified.body()) : List.of();
  }

  static List<? extends Tree> of(Expr expr) {
    if (expr instanceof Expr.Quantified quantified) {
      return List.of(quantified.binder().type(), quantified.body());
    }
    return expr instanceof Expr.Uniform uniform ? List.of(uniform.type()) : operands(expr);
  }

  static List<? extends Tree> of(Statement statement) {
    List<Tree> parts = new ArrayList<>();
    if (statement instanceof Statement.Assert assertion) {
      parts.add(assertion.condition());
    } else if (statement instanceof Statement.Print print) {
      parts.addAll(print.values());
    } else if (statement instanceof Statement.Assign assign) {
      assign.targets().forEach(target -> parts.addAll(target.indices()));
      assign.alternatives().forEach(parts::addAll);
    } else if (statement instanceof Statement.Var var) {
      parts.add(var.type());
      parts.addAll(var.alternatives());
    } else if (statement instanceof Statement.If branch) {
      parts.add(branch.guard());
    } else if (statement instanceof Statement.While loop) {
      parts.add(loop.guard());
    } else if (statement instanceof Statement.Choose choose) {
      parts.add(choose.binder().type());
    } else if (statement instanceof Statement.For repetition) {
      parts.add(repetition.binder().type());
    }
    statement.blocks().forEach(parts::addAll);
    return parts;
  }

  static List<? extends Tree> of(LossTerm term) {
    if (term instanceof LossTerm.Actions actions) {
      return Stream.<Tree>concat(
              actions.binders().stream().map(Binder::type), Stream.of(actions.body()))
          .toList();
    }
    return ((LossTerm.Bayes) term).values();
  }

  static List<? extends Tree> of(Declaration declaration) {
    if (declaration instanceof Declaration.Input input) {
      return List.of(input.type());
    } else if (declaration instanceof Declaration.Const constant) {
      return List.of(constant.value());
    } else if (declaration instanceof Declaration.TypeAlias alias) {
      return List.of(alias.type());
    } else if (declaration instanceof Declaration.Def def) {
      return List.of(def.body());
    } else if (declaration instanceof Declaration.Prior prior) {
      return prior.body();
    } else if (declaration instanceof Declaration.Program program) {
      return program.body();
    } else if (declaration instanceof Declaration.Loss loss) {
      return loss.terms();
    } else if (declaration instanceof Declaration.Context context) {
      return context.body();
    } else if (declaration instanceof Declaration.Datatype datatype) {
      List<Statement> all = new ArrayList<>(datatype.init());
      datatype.ops().forEach(op -> all.addAll(op.body()));
      all.addAll(datatype.finish());
      return all;
    }
    return declaration instanceof Declaration.Simulation simulation ? simulation.body() : List.of();
  }
}
