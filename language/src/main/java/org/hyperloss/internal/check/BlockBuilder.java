package org.hyperloss.internal.check;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Span;

/** The commands of a block so far, and the variables after them. Mutable. */
final class BlockBuilder {
  private final List<Command> commands = new ArrayList<>();
  private Scope scope;
  private boolean aborted;

  BlockBuilder(Scope scope) {
    this.scope = scope;
  }

  List<Command> commands() {
    return List.copyOf(commands);
  }

  Scope scope() {
    return scope;
  }

  /** Whether every path has met an {@code abort}, so that any variables fit. */
  boolean hasAborted() {
    return aborted;
  }

  void add(Command command) {
    commands.add(command);
  }

  void add(Command command, Scope after) {
    commands.add(command);
    scope = after;
  }

  void abort(Span span) {
    commands.add(new Command.Assert(span, scope, Term.Constant.of(false)));
    aborted = true;
  }

  void append(BlockBuilder rest) {
    commands.addAll(rest.commands);
    scope = rest.scope;
    aborted |= rest.aborted;
  }

  /** Adds a command with branches, which must all end with the same variables. */
  void addJoining(Command command, List<BlockBuilder> branches) {
    List<BlockBuilder> live = branches.stream().filter(branch -> !branch.aborted).toList();
    Scope joined = (live.isEmpty() ? branches : live).get(0).scope;
    for (BlockBuilder branch : live) {
      branch.requireVariables(
          joined,
          command.span(),
          "all branches must end with the same variables, but only some have ");
    }
    add(command, joined);
    aborted |= live.isEmpty();
  }

  void requireVariables(Scope expected, Span span, String complaint) {
    if (aborted || scope.equals(expected)) {
      return;
    }
    Set<Variable> odd =
        Sets.symmetricDifference(
            ImmutableSet.copyOf(scope.variables()), ImmutableSet.copyOf(expected.variables()));
    if (!odd.isEmpty()) {
      String listed =
          odd.stream()
              .map(variable -> variable.name() + " : " + variable.domain())
              .collect(Collectors.joining(", "));
      throw new BadInput(span, complaint + listed + "; a var lives until its unvar");
    }
  }
}
