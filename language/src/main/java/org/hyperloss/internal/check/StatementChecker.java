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
  private final Usage usage;
  private final ExpressionChecker expressions;
  private final AssignmentChecker assignments;

  private final Set<String> callers = new LinkedHashSet<>();
  private final Set<String> inlinedPrograms = new HashSet<>();
  private int sites;

  /** The datatype whose ops may be called at present. */
  private Declaration.@Nullable Datatype datatype;

  StatementChecker(Globals globals, Usage usage, BitLayout layout) {
    this.globals = globals;
    this.usage = usage;

    expressions = new ExpressionChecker(globals, usage, false);
    assignments = new AssignmentChecker(globals, layout, expressions);
  }

  Site newSite(Span span) {
    return new Site(sites++, span);
  }

  Set<String> inlinedPrograms() {
    return inlinedPrograms;
  }

  BlockBuilder block(List<Statement> statements, Environment where) {
    BlockBuilder builder = new BlockBuilder(where.scope());
    for (Statement statement : statements) {
      usage.enter(statement.span());
      usage.releaseSlots();
      statement(statement, where.with(builder.scope()), builder);
      usage.leave();
    }
    return builder;
  }

  private void statement(Statement statement, Environment where, BlockBuilder builder) {
    Span span = statement.span();
    Scope scope = where.scope();
    if (statement instanceof Statement.Abort) {
      builder.abort(span);
    } else if (statement instanceof Statement.Assert assertion) {
      builder.add(
          new Command.Assert(
              span, scope, expressions.condition(assertion.condition(), where).term()));
    } else if (statement instanceof Statement.Print print) {
      builder.add(
          new Command.Print(
              newSite(span), scope, expressions.together(span, print.values(), where)));
    } else if (statement instanceof Statement.Assign assign) {
      IntFunction<BlockBuilder> option =
          i -> assignments.assign(assign, assign.alternatives().get(i), where);
      choice(span, AssignmentChecker.describe(assign), option, builder);
    } else if (statement instanceof Statement.Var var) {
      IntFunction<BlockBuilder> option =
          i -> assignments.declare(var, var.alternatives().get(i), where);
      choice(span, AssignmentChecker.describe(var), option, builder);
    } else if (statement instanceof Statement.Unvar unvar) {
      builder.append(assignments.free(unvar, where));
    } else if (statement instanceof Statement.If branch) {
      conditional(branch, where, builder);
    } else if (statement instanceof Statement.While loop) {
      loop(loop, where, builder);
    } else if (statement instanceof Statement.Choice choice) {
      List<String> options =
          Lists.transform(choice.blocks(), block -> Printer.block(block).replaceAll("\\s+", " "));
      choice(span, options, i -> block(choice.blocks().get(i), where), builder);
    } else if (statement instanceof Statement.Choose choose) {
      choose(choose, where, builder);
    } else if (statement instanceof Statement.For repetition) {
      repeat(repetition, where, builder);
    } else if (statement instanceof Statement.Call call) {
      builder.append(call(call.name(), where));
    }
  }

  private void conditional(Statement.If branch, Environment where, BlockBuilder builder) {
    Site site = newSite(branch.span());
    Typed guard = expressions.condition(branch.guard(), where);
    BlockBuilder then = block(branch.then(), where.unreachableIf(guard.is(false)));
    BlockBuilder otherwise = block(branch.otherwise(), where.unreachableIf(guard.is(true)));
    builder.addJoining(
        new Command.If(site, where.scope(), guard.term(), then.commands(), otherwise.commands()),
        List.of(then, otherwise));
  }

  private void loop(Statement.While loop, Environment where, BlockBuilder builder) {
    Site site = newSite(loop.span());
    Typed guard = expressions.condition(loop.guard(), where);
    BlockBuilder body = block(loop.body(), where.unreachableIf(guard.is(false)));
    body.requireVariables(
        where.scope(),
        loop.span(),
        "a loop body must end with the variables that it began with, but differs in ");
    builder.add(new Command.While(site, where.scope(), guard.term(), body.commands()));
  }

  private void choose(Statement.Choose choose, Environment where, BlockBuilder builder) {
    Binder binder = choose.binder();
    Domain domain = expressions.types().options(binder, where);
    Kind kind = Kind.of(domain);
    List<String> options =
        LazyList.of((int) domain.count(), i -> binder.name().text() + " = " + domain.value(i));
    choice(
        choose.span(),
        options,
        i -> block(choose.body(), where.bind(binder.name(), domain.value(i), kind)),
        builder);
  }

  private void choice(
      Span span, List<String> options, IntFunction<BlockBuilder> option, BlockBuilder builder) {
    if (options.size() == 1) {
      builder.append(option.apply(0));
      return;
    }
    Site site = newSite(span);
    List<BlockBuilder> branches = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      branches.add(option.apply(i));
    }
    builder.addJoining(
        new Command.Choice(
            site, builder.scope(), options, branches.stream().map(BlockBuilder::commands).toList()),
        branches);
  }

  private void repeat(Statement.For repetition, Environment where, BlockBuilder builder) {
    Domain domain = expressions.types().range(repetition.binder(), where);
    Kind kind = Kind.of(domain);
    for (long i = 0; i < domain.count(); i++) {
      Environment round =
          where.with(builder.scope()).bind(repetition.binder().name(), domain.value(i), kind);
      builder.append(block(repetition.body(), round));
    }
  }

  BlockBuilder call(Name name, Environment where) {
    List<Declaration.Op> ops = datatype == null ? List.of() : datatype.ops();
    for (Declaration.Op op : ops) {
      if (op.name().text().equals(name.text())) {
        BlockBuilder body =
            inline(name, op.body(), where.inBodyOf(requireNonNull(datatype).name().text()));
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

  private BlockBuilder inlineLinked(Name name, Declaration.Linked linked, Environment where) {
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

  private BlockBuilder inline(Name name, List<Statement> body, Environment where) {
    if (!callers.add(name.text())) {
      throw new BadInput(
          name.span(),
          "calls must not be recursive, but here "
              + String.join(" calls ", callers)
              + " calls "
              + name.text()
              + "; use a while loop");
    }
    BlockBuilder builder = block(body, where);
    callers.remove(name.text());
    return builder;
  }

  /** {@code init; context; final}. */
  BlockBuilder link(List<Statement> context, Declaration.Datatype used, Environment where) {
    String owner = used.name().text();
    BlockBuilder builder = init(used, where);
    builder.append(block(context, where.with(builder.scope()).inBodyOf("")));
    Scope shared =
        Scope.of(
            builder.scope().variables().stream()
                .filter(variable -> !variable.name().startsWith(owner + "."))
                .toList());
    builder.append(block(used.finish(), where.with(builder.scope()).inBodyOf(owner)));
    builder.requireVariables(
        shared,
        used.name().span(),
        "final must free the datatype's own variables and no others, but differs in ");
    datatype = null;
    return builder;
  }

  /** Starts to use a datatype. */
  BlockBuilder init(Declaration.Datatype used, Environment where) {
    datatype = used;
    return block(used.init(), where.inBodyOf(used.name().text()));
  }
}
