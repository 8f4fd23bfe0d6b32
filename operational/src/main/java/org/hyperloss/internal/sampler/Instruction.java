package org.hyperloss.internal.sampler;

import java.util.List;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Term;

/** One step of a flattened routine, linked to those that may follow it. */
final class Instruction {
  /** What it does. From {@code PRINT} on, each is an event. */
  enum Operation {
    ASSIGN,
    /** An assignment to several targets. */
    ASSIGN_ALL,
    FREE,
    ASSERT,
    PRINT,
    /** Shows the whole state. */
    REVEAL,
    IF,
    WHILE,
    CHOICE,
    END
  }

  final Operation operation;
  final Command command;

  /** What it evaluates: a value, a condition, or a tuple of the command's terms. */
  final Term term;

  /** As for {@link Event#successors}. */
  final Instruction[] next;

  final long work;
  final boolean readsState;

  /** Its number as an event, or else the number of the next event. */
  int event;

  Instruction(Operation operation, Command command, Instruction... next) {
    List<Term> terms = command.terms();
    TermFootprint footprint = new TermFootprint(terms);
    this.operation = operation;
    this.command = command;
    this.term = terms.size() == 1 ? terms.get(0) : new Term.Tuple(terms);
    this.next = next;
    this.work = footprint.work();
    this.readsState = !footprint.reads().isEmpty();
  }
}
