package org.hyperloss.internal.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.hyperloss.internal.core.LazyList;
import org.hyperloss.internal.core.Site;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Span;
import org.hyperloss.internal.syntax.Binder;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Name;
import org.hyperloss.internal.syntax.Printer;
import org.hyperloss.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Checks the statements of one routine, inlining calls and unrolling {@code for} and {@code
 * choose}.
 */
final class StatementChecker {
  private final Globals globals;
  private final Effort effort;
  private final ExpressionChecker expressions;
  private final AssignmentChecker assignments;

  private final Set<String> callers = new LinkedHashSet<>();
  private final Set<String> inlinedPrograms = new HashSet<>();
  private int sites;

  /** The datatype whose ops may be called at present. */
  private Declaration.@Nullable Datatype datatype;

  StatementChecker(Globals globals, Effort effort, Layout layout) {
    this.globals = globals;
    this.effort = effort;

    expressions = new ExpressionChecker(globals, effort, false);
    assignments = new AssignmentChecker(globals, layout, expressions);
  }

  Site newSite(Span span) {
    return new Site(sites++, span);
  }

  Set<String> inlinedPrograms() {
    return inlinedPrograms;
  }

  Flow block(List<Statement> statements, Environment where) {
    Flow flow = new Flow(where.scope());
    for (Statement statement : statements) {
      effort.enter(statement.span());
      effort.releaseSlots();
      statement(statement, where.with(flow.scope()), flow);
      effort.leave();
    }
    return flow;
  }

  private void statement(Statement statement, Environment where, Flow flow) {
    Span span = statement.span();
    Scope scope = where.scope();
    if (statement instanceof Statement.Abort) {
      flow.abort(span);
    } else if (statement instanceof Statement.Assert assertion) {
      flow.add(
          new Command.Assert(
              span, scope, expressions.condition(assertion.condition(), where).term()));
    } else if (statement instanceof Statement.Print print) {
      flow.add(
          new Command.Print(
              newSite(span), scope, expressions.together(span, print.values(), where)));
    } else if (statement instanceof Statement.Assign assign) {
      IntFunction<Flow> option =
          i -> assignments.assign(assign, assign.alternatives().get(i), where);
      choice(span, AssignmentChecker.describe(assign), option, flow);
    } else if (statement instanceof Statement.Var var) {
      IntFunction<Flow> option = i -> assignments.declare(var, var.alternatives().get(i), where);
      choice(span, AssignmentChecker.describe(var), option, flow);
    } else if (statement instanceof Statement.Unvar unvar) {
      flow.append(assignments.free(unvar, where));
    } else if (statement instanceof Statement.If branch) {
      conditional(branch, where, flow);
    } else if (statement instanceof Statement.While loop) {
      loop(loop, where, flow);
    } else if (statement instanceof Statement.Choice choice) {
      List<String> options =
          Lists.transform(choice.blocks(), block -> Printer.block(block).replaceAll("\\s+", " "));
      choice(span, options, i -> block(choice.blocks().get(i), where), flow);
    } else if (statement instanceof Statement.Choose choose) {
      choose(choose, where, flow);
    } else if (statement instanceof Statement.For repetition) {
      repeat(repetition, where, flow);
    } else if (statement instanceof Statement.Call call) {
      flow.append(call(call.name(), where));
    }
  }

  private void conditional(Statement.If branch, Environment where, Flow flow) {
    Site site = newSite(branch.span());
    Typed guard = expressions.condition(branch.guard(), where);
    Flow then = block(branch.then(), where.unreachableIf(guard.is(false)));
    Flow otherwise = block(branch.otherwise(), where.unreachableIf(guard.is(true)));
    flow.addJoining(
        new Command.If(site, where.scope(), guard.term(), then.commands(), otherwise.commands()),
        List.of(then, otherwise));
  }

  private void loop(Statement.While loop, Environment where, Flow flow) {
    Site site = newSite(loop.span());
    Typed guard = expressions.condition(loop.guard(), where);
    Flow body = block(loop.body(), where.unreachableIf(guard.is(false)));
    body.requireVariables(
        where.scope(),
        loop.span(),
        "a loop body must end with the variables that it began with, but differs in ");
    flow.add(new Command.While(site, where.scope(), guard.term(), body.commands()));
  }

  private void choose(Statement.Choose choose, Environment where, Flow flow) {
    Binder binder = choose.binder();
    Domain domain = expressions.types().options(binder, where);
    Kind kind = Kind.of(domain);
    List<String> options =
        LazyList.of((int) domain.count(), i -> binder.name().text() + " = " + domain.value(i));
    choice(
        choose.span(),
        options,
        i -> block(choose.body(), where.bind(binder.name(), domain.value(i), kind)),
        flow);
  }

  private void choice(Span span, List<String> options, IntFunction<Flow> option, Flow flow) {
    if (options.size() == 1) {
      flow.append(option.apply(0));
      return;
    }
    Site site = newSite(span);
    List<Flow> branches = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      branches.add(option.apply(i));
    }
    flow.addJoining(
        new Command.Choice(
            site, flow.scope(), options, branches.stream().map(Flow::commands).toList()),
        branches);
  }

  private void repeat(Statement.For repetition, Environment where, Flow flow) {
    Domain domain = expressions.types().range(repetition.binder(), where);
    Kind kind = Kind.of(domain);
    for (long i = 0; i < domain.count(); i++) {
      Environment round =
          where.with(flow.scope()).bind(repetition.binder().name(), domain.value(i), kind);
      flow.append(block(repetition.body(), round));
    }
  }

  Flow call(Name name, Environment where) {
    List<Declaration.Op> ops = datatype == null ? List.of() : datatype.ops();
    for (Declaration.Op op : ops) {
      if (op.name().text().equals(name.text())) {
        Flow body = inline(name, op.body(), where.inBodyOf(requireNonNull(datatype).name().text()));
        body.requireVariables(
            where.scope(),
            op.name().span(),
            "an op must end with the variables that it began with, but differs in ");
        return body;
      }
    }
    Declaration.Named program =
        globals
            .programs
            .find(name.text())
            .orElseThrow(
                () ->
                    globals.programs.unknown(
                        name, ops.stream().map(op -> op.name().text()).toList()));
    inlinedPrograms.add(name.text());
    if (program instanceof Declaration.Linked linked) {
      return inlineLinked(name, linked, where);
    }
    return inline(name, ((Declaration.Program) program).body(), where.inBodyOf(where.datatype()));
  }

  private Flow inlineLinked(Name name, Declaration.Linked linked, Environment where) {
    if (datatype != null) {
      throw new BadInput(
          name.span(),
          "'" + name.text() + "' has a datatype of its own, so it cannot be called inside another");
    }
    return link(
        globals.contexts.get(linked.context()).body(),
        globals.datatypes.get(linked.datatype()),
        where);
  }

  private Flow inline(Name name, List<Statement> body, Environment where) {
    if (!callers.add(name.text())) {
      throw new BadInput(
          name.span(),
          "calls must not be recursive, but here "
              + String.join(" calls ", callers)
              + " calls "
              + name.text()
              + "; use a while loop");
    }
    Flow flow = block(body, where);
    callers.remove(name.text());
    return flow;
  }

  /** {@code init; context; final}. */
  Flow link(List<Statement> context, Declaration.Datatype used, Environment where) {
    String owner = used.name().text();
    Flow flow = init(used, where);
    flow.append(block(context, where.with(flow.scope()).inBodyOf("")));
    Scope shared =
        Scope.of(
            flow.scope().variables().stream()
                .filter(variable -> !variable.name().startsWith(owner + "."))
                .toList());
    flow.append(block(used.finish(), where.with(flow.scope()).inBodyOf(owner)));
    flow.requireVariables(
        shared,
        used.name().span(),
        "final must free the datatype's own variables and no others, but differs in ");
    datatype = null;
    return flow;
  }

  /** Starts to use a datatype. */
  Flow init(Declaration.Datatype used, Environment where) {
    datatype = used;
    return block(used.init(), where.inBodyOf(used.name().text()));
  }
}
