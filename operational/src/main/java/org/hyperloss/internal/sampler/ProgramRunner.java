package org.hyperloss.internal.sampler;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.hyperloss.internal.program.Aborted;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.program.Frame;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.LimitReached;

/** Runs a program on one concrete state. The inputs are drawn from the prior by rejection. */
final class ProgramRunner implements Runner {
  private static final int MOST_REJECTIONS = 2_000_000;

  /** A state that was shown. Few are ever asked for their text. */
  private record Revealed(Scope scope, long[] state) {
    @Override
    public String toString() {
      return scope.describe(state);
    }
  }

  private final Instruction prior;
  private final Instruction program;
  private final LossEvaluator evaluator;
  private final TaskLedger ledger;
  private final Frame frame;
  private final long[] state;
  private final long[] inputBits;
  private final long[] allBits;
  private Instruction paused;
  private Value shown = Value.of(false);
  private int rounds;

  ProgramRunner(
      Experiment experiment,
      Instruction prior,
      Instruction program,
      LossEvaluator evaluator,
      UniformRandomProvider random,
      TaskLedger ledger) {
    this.prior = prior;
    this.program = program;
    this.evaluator = evaluator;
    this.ledger = ledger;
    int words = Math.max(experiment.prior().words(), experiment.program().words());
    int locals =
        Ints.max(
            experiment.prior().locals(), experiment.program().locals(), experiment.loss().locals());
    frame = new Frame(words, locals, random);
    state = frame.state();
    inputBits = TermFootprint.mask(experiment.program().inputs(), words);
    allBits = new long[words];
    Arrays.fill(allBits, -1);
    paused = prior;
  }

  @Override
  public int start() {
    rounds = 0;
    drawInputs();
    for (int word = 0; word < state.length; word++) {
      state[word] &= inputBits[word];
    }
    return run(program);
  }

  private void drawInputs() {
    for (int attempt = 0; attempt < MOST_REJECTIONS; attempt++) {
      Arrays.fill(state, 0);
      if (run(prior) != ABORTED) {
        return;
      }
    }
    throw new LimitReached(
        String.format(
            Locale.ROOT,
            "the prior's conditions rejected %,d draws in a row; assign the inputs directly"
                + " instead of asserting something so rare",
            MOST_REJECTIONS));
  }

  @Override
  public int resume(int option) {
    int way =
        switch (paused.operation) {
          case CHOICE -> option;
          case IF, WHILE -> shown.isTrue() ? 1 : 0;
          default -> 0;
        };
    return run(paused.next[way]);
  }

  /** Runs up to the next event. */
  private int run(Instruction first) {
    Instruction step = first;
    try {
      for (; ; step = step.next[0]) {
        ledger.spend(step.work);
        switch (step.operation) {
          case ASSIGN -> ((Command.Assign) step.command).execute(frame);
          case ASSIGN_ALL ->
              ((Command.Assign) step.command).store(state, step.term.evaluate(frame).elements());
          case FREE -> ((Command.Free) step.command).execute(frame);
          case ASSERT -> {
            if (!step.term.evaluate(frame).isTrue()) {
              return abort();
            }
          }
          default -> {
            return pauseAt(step);
          }
        }
      }
    } catch (Aborted aborted) {
      if (aborted.isUndefined()) {
        Scope scope = step.command.scope();
        ledger.warn(aborted.span(), () -> aborted.warning(scope.describe(state)));
      }
      return abort();
    }
  }

  private int pauseAt(Instruction event) {
    paused = event;
    switch (event.operation) {
      case PRINT, IF -> shown = event.term.evaluate(frame);
      case WHILE -> {
        shown = event.term.evaluate(frame);
        if (shown.isTrue() && ++rounds > ledger.roundsAllowed()) {
          ledger.cutOff();
          return CUT_OFF;
        }
      }
      case END -> ledger.ended(rounds);
      default -> {}
    }
    return event.event;
  }

  private int abort() {
    ledger.ended(rounds);
    return ABORTED;
  }

  @Override
  public long key() {
    return reveals() ? Keys.of(state, allBits) : Keys.of(shown);
  }

  @Override
  public Object observation() {
    return reveals() ? new Revealed(paused.command.scope(), state.clone()) : shown;
  }

  private boolean reveals() {
    return paused.operation == Instruction.Operation.REVEAL;
  }

  @Override
  public double paid() {
    return 0;
  }

  @Override
  public double loss(Action action) {
    return evaluator.loss(action, frame, ledger);
  }

  @Override
  public ActionLosses outcome() {
    return evaluator.outcome(frame, ledger);
  }
}
