package org.hyperloss.internal.lowering;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** Lays out a routine as points, in the order that {@link Core} wants its nodes. */
final class ControlFlow {
  /** A way out of a point that does not lead anywhere yet. */
  private record Exit(Point from, int way) {}

  private final List<Point> points = new ArrayList<>();
  private final int words;

  private ControlFlow(int words) {
    this.words = words;
  }

  static List<Point> of(Routine routine) {
    ControlFlow flow = new ControlFlow(routine.words());
    Span span = routine.end().span();
    Point start = flow.add(Point.Role.PASS, span, Scope.of(routine.inputs()), null, List.of());
    flow.add(
        Point.Role.END, span, routine.finals(), null, flow.block(routine.body(), exit(start, 0)));
    return flow.points;
  }

  private List<Exit> block(List<Command> commands, List<Exit> entries) {
    List<Exit> open = entries;
    for (Command command : commands) {
      open = command instanceof Command.While loop ? loop(loop, open) : command(command, open);
    }
    return open;
  }

  private List<Exit> command(Command command, List<Exit> entries) {
    Point point = add(Point.Role.COMMAND, command.span(), command.scope(), command, entries);
    if (command instanceof Command.Print) {
      return exit(
          add(Point.Role.AFTER_PRINT, command.span(), command.scope(), null, exit(point, 0)), 0);
    }
    List<List<Command>> blocks = command.blocks();
    if (blocks.isEmpty()) {
      return exit(point, 0);
    }
    List<Exit> exits = new ArrayList<>();
    for (int way = 0; way < blocks.size(); way++) {
      exits.addAll(renumbering(block(blocks.get(way), exit(point, way))));
    }
    return exits;
  }

  private List<Exit> loop(Command.While loop, List<Exit> entries) {
    Point head = add(Point.Role.LOOP_HEAD, loop.span(), loop.scope(), null, renumbering(entries));
    Point test = add(Point.Role.COMMAND, loop.span(), loop.scope(), loop, exit(head, 0));
    connect(block(loop.body(), exit(test, 0)), head);
    head.merges = true;
    head.last = points.size() - 1;
    return exit(test, 1);
  }

  /** The same exits, made fit to join others by a pass after each that has no matrix. */
  private List<Exit> renumbering(List<Exit> exits) {
    Point from = exits.get(0).from;
    return from.sharesStates()
        ? exit(add(Point.Role.PASS, from.span, from.scope, null, exits), 0)
        : exits;
  }

  private Point add(
      Point.Role role, Span span, Scope scope, @Nullable Command command, List<Exit> entries) {
    Point from = entries.size() == 1 ? entries.get(0).from : null;
    StateTable states =
        from != null && from.sharesStates() ? from.states : new StateTable(words, span);
    Point point = new Point(points.size(), role, span, scope, command, states);
    point.merges = entries.size() > 1 || (from != null && forgets(from.command));
    connect(entries, point);
    points.add(point);
    return point;
  }

  private static void connect(List<Exit> exits, Point to) {
    exits.forEach(exit -> exit.from.exits[exit.way] = to.number);
  }

  private static List<Exit> exit(Point from, int way) {
    return List.of(new Exit(from, way));
  }

  private static boolean forgets(@Nullable Command command) {
    return command instanceof Command.Free
        || (command instanceof Command.Assign assign && !assign.declares());
  }
}
