package org.hyperloss.internal.sampler;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.sampler.Instruction.Operation;

/** A routine flattened to instructions, so that a run can pause at an event and go on later. */
final class Code {
  private final boolean visible;
  private final List<Instruction> eventInstructions = new ArrayList<>();
  private final Instruction entry;

  /** If {@code visible}, the state is shown before each choice and before the end. */
  Code(Routine routine, boolean visible) {
    this.visible = visible;
    // The end is the choice of an action, and has no blocks.
    Command end = new Command.Choice(routine.end(), routine.finals(), List.of(), List.of());
    entry = flatten(routine.body(), decision(Operation.END, end));
  }

  Instruction entry() {
    return entry;
  }

  /** Later events mostly have lower numbers. */
  List<Event> events() {
    return eventInstructions.stream().map(Code::describe).toList();
  }

  private Instruction flatten(List<Command> block, Instruction after) {
    Instruction first = after;
    for (Command command : Lists.reverse(block)) {
      first = flatten(command, first);
    }
    return first;
  }

  private Instruction flatten(Command command, Instruction after) {
    if (command instanceof Command.Assign assign) {
      boolean single = assign.targets().size() == 1;
      return hidden(single ? Operation.ASSIGN : Operation.ASSIGN_ALL, command, after);
    } else if (command instanceof Command.Free) {
      return hidden(Operation.FREE, command, after);
    } else if (command instanceof Command.Assert) {
      return hidden(Operation.ASSERT, command, after);
    } else if (command instanceof Command.Print) {
      return event(Operation.PRINT, command, after);
    } else if (command instanceof Command.If test) {
      return event(
          Operation.IF, command, flatten(test.otherwise(), after), flatten(test.then(), after));
    } else if (command instanceof Command.While loop) {
      Instruction head = event(Operation.WHILE, command, after, after);
      head.next[1] = flatten(loop.body(), head);
      return head;
    }
    Instruction[] options = new Instruction[command.blocks().size()];
    for (int option = 0; option < options.length; option++) {
      options[option] = flatten(command.blocks().get(option), after);
    }
    return decision(Operation.CHOICE, command, options);
  }

  private static Instruction hidden(Operation operation, Command command, Instruction after) {
    Instruction instruction = new Instruction(operation, command, after);
    instruction.event = after.event;
    return instruction;
  }

  private Instruction decision(Operation operation, Command command, Instruction... options) {
    Instruction decision = event(operation, command, options);
    return visible ? event(Operation.REVEAL, command, decision) : decision;
  }

  private Instruction event(Operation operation, Command command, Instruction... next) {
    Instruction instruction = new Instruction(operation, command, next);
    instruction.event = eventInstructions.size();
    eventInstructions.add(instruction);
    return instruction;
  }

  private static Event describe(Instruction instruction) {
    Event.Kind kind =
        switch (instruction.operation) {
          case PRINT -> instruction.readsState ? Event.Kind.PRINT : Event.Kind.NOISE;
          case REVEAL -> Event.Kind.PRINT;
          case IF -> Event.Kind.IF;
          case WHILE -> Event.Kind.WHILE;
          case CHOICE -> Event.Kind.CHOICE;
          case END -> Event.Kind.END;
          case ASSIGN, ASSIGN_ALL, FREE, ASSERT -> throw new AssertionError(instruction.operation);
        };
    int[] successors = new int[instruction.next.length];
    Arrays.setAll(successors, i -> instruction.next[i].event);
    return new Event(kind, ((Command.Public) instruction.command).site().id(), successors);
  }
}
