package org.hyperloss.internal.lowering;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** A place in a program's control flow, and what has been tabulated there so far. Mutable. */
final class Point {
  /** What happens at a point. */
  enum Role {
    /** Its command runs. */
    COMMAND,
    /** The state is carried to a point that numbers its states in another way. */
    PASS,
    /** As {@link #PASS}, for the states that the print just before did not abort. */
    AFTER_PRINT,
    LOOP_HEAD,
    END
  }

  final int number;
  final Role role;
  final Span span;
  final Scope scope;
  final @Nullable Command command;
  final StateTable states;

  /** The number of the point that each way out leads to. */
  final int[] exits;

  /** One for each exit, filled where the exit changes or renumbers the state. */
  final MatrixBuilder[] matrices;

  /** For an assignment, its indices and values as one term. */
  final Term operands;

  /** The work that each state takes here. */
  final long cost;

  /** For a print, the column of each value that it has shown. */
  final Map<Value, Integer> observations = new LinkedHashMap<>();

  /** Whether states can arrive more than once, and so must be looked up. */
  boolean merges;

  /** For a loop head, the number of the loop's last point. */
  int last;

  /** How many of the states have had their turn. */
  int done;

  Point(
      int number, Role role, Span span, Scope scope, @Nullable Command command, StateTable states) {
    this.number = number;
    this.role = role;
    this.span = span;
    this.scope = scope;
    this.command = command;
    this.states = states;
    List<Term> terms = command == null ? List.of() : command.terms();
    operands = new Term.Tuple(command instanceof Command.Assign ? terms : List.of());
    cost = TermCost.of(terms, states.words());
    boolean tests = command instanceof Command.If || command instanceof Command.While;
    exits =
        new int
            [command instanceof Command.Choice choice
                ? choice.blocks().size()
                : tests ? 2 : role == Role.END ? 0 : 1];
    matrices = new MatrixBuilder[command instanceof Command.Choice ? 0 : exits.length];
    Arrays.setAll(matrices, unused -> new MatrixBuilder(span));
  }

  /** Whether the points after this one use its table, because it has no matrix to renumber with. */
  boolean sharesStates() {
    return role == Role.LOOP_HEAD
        || command instanceof Command.Choice
        || command instanceof Command.Print;
  }

  int arrive(long[] state) {
    return merges ? states.intern(state) : states.append(state);
  }
}
