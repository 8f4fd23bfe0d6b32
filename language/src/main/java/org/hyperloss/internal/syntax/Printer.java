package org.hyperloss.internal.syntax;

import static org.hyperloss.internal.syntax.ExpressionPrinter.join;
import static org.hyperloss.internal.syntax.ExpressionPrinter.list;
import static org.hyperloss.internal.syntax.ExpressionPrinter.names;

import java.util.List;

/** Prints a tree as source that parses back to the same tree, apart from its spans. */
public final class Printer {
  private static final int LONGEST_ONE_LINE_BLOCK = 60;
  private static final String CHOICE = " |~| ";

  private Printer() {}

  public static String print(List<Declaration> declarations) {
    return join(declarations, "", declaration -> declaration(declaration) + "\n");
  }

  public static String print(Expr expr) {
    return ExpressionPrinter.print(expr);
  }

  public static String print(Statement.Target target) {
    return target.variable().text() + join(target.indices(), "", index -> "[" + print(index) + "]");
  }

  /** What stands after the {@code =} of a loss. */
  public static String loss(List<LossTerm> terms) {
    return join(terms, CHOICE, Printer::lossTerm);
  }

  /** The statements in braces, on one line if there is only a short one. */
  public static String block(List<Statement> statements) {
    String body = join(statements, "\n", Printer::statement);
    if (body.length() <= LONGEST_ONE_LINE_BLOCK && !body.contains("\n")) {
      return body.isEmpty() ? "{}" : "{ " + body + " }";
    }
    return "{\n" + body.indent(2) + "}";
  }

  private static String declaration(Declaration declaration) {
    if (declaration instanceof Declaration.Input input) {
      return "input " + names(input.names()) + " : " + ExpressionPrinter.print(input.type()) + ";";
    }
    String name = ((Declaration.Named) declaration).name().text();
    if (declaration instanceof Declaration.Const constant) {
      return "const " + name + " = " + print(constant.value()) + ";";
    } else if (declaration instanceof Declaration.TypeAlias alias) {
      return "type " + name + " = " + ExpressionPrinter.print(alias.type()) + ";";
    } else if (declaration instanceof Declaration.Def def) {
      return "def " + name + "(" + names(def.parameters()) + ") = " + print(def.body()) + ";";
    } else if (declaration instanceof Declaration.Prior prior) {
      return "prior " + name + " " + block(prior.body());
    } else if (declaration instanceof Declaration.Program program) {
      return "program " + name + " " + block(program.body());
    } else if (declaration instanceof Declaration.Linked linked) {
      return "program "
          + name
          + " = "
          + linked.context().text()
          + " with "
          + linked.datatype().text()
          + ";";
    } else if (declaration instanceof Declaration.Loss loss) {
      return "loss " + name + " = " + loss(loss.terms()) + ";";
    } else if (declaration instanceof Declaration.Context context) {
      return "context " + name + " " + block(context.body());
    } else if (declaration instanceof Declaration.Datatype datatype) {
      String ops =
          join(datatype.ops(), "", op -> "op " + op.name().text() + " " + block(op.body()) + "\n");
      String body =
          "init " + block(datatype.init()) + "\n" + ops + "final " + block(datatype.finish());
      return "datatype " + name + " {\n" + body.indent(2) + "}";
    }
    Declaration.Simulation simulation = (Declaration.Simulation) declaration;
    return String.join(
        " ",
        "simulation",
        name,
        simulation.forward() ? "forward" : "backward",
        simulation.from().text(),
        "to",
        simulation.to().text(),
        block(simulation.body()));
  }

  private static String lossTerm(LossTerm term) {
    if (term instanceof LossTerm.Actions actions) {
      String binders = join(actions.binders(), ", ", ExpressionPrinter::print);
      return (binders.isEmpty() ? "" : "choose " + binders + " : ") + print(actions.body());
    }
    return "bayes(" + list(((LossTerm.Bayes) term).values()) + ")";
  }

  private static String statement(Statement statement) {
    if (statement instanceof Statement.Assert assertion) {
      return "assert " + print(assertion.condition()) + ";";
    } else if (statement instanceof Statement.Print print) {
      return "print " + list(print.values()) + ";";
    } else if (statement instanceof Statement.Assign assign) {
      return join(assign.targets(), ", ", Printer::print)
          + " := "
          + join(assign.alternatives(), CHOICE, ExpressionPrinter::list)
          + ";";
    } else if (statement instanceof Statement.Var var) {
      String head = "var " + var.name().text() + " : " + ExpressionPrinter.print(var.type());
      return head + " := " + join(var.alternatives(), CHOICE, Printer::print) + ";";
    } else if (statement instanceof Statement.Unvar unvar) {
      return "unvar " + names(unvar.names()) + ";";
    } else if (statement instanceof Statement.If branch) {
      return "if "
          + print(branch.guard())
          + " "
          + block(branch.then())
          + otherwise(branch.otherwise());
    } else if (statement instanceof Statement.While loop) {
      return "while " + print(loop.guard()) + " " + block(loop.body());
    } else if (statement instanceof Statement.Choice choice) {
      return join(choice.blocks(), CHOICE, Printer::block);
    } else if (statement instanceof Statement.Choose choose) {
      return "choose " + ExpressionPrinter.print(choose.binder()) + " " + block(choose.body());
    } else if (statement instanceof Statement.For repetition) {
      return "for " + ExpressionPrinter.print(repetition.binder()) + " " + block(repetition.body());
    } else if (statement instanceof Statement.Call call) {
      return call.name().text() + "();";
    }
    return statement instanceof Statement.Skip ? "skip;" : "abort;";
  }

  private static String otherwise(List<Statement> statements) {
    if (statements.isEmpty()) {
      return "";
    }
    boolean chained = statements.size() == 1 && statements.get(0) instanceof Statement.If;
    return " else " + (chained ? statement(statements.get(0)) : block(statements));
  }
}
