package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.program.Frame;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;

/**
 * Evaluates a loss in final states. Whole {@link ActionLosses}s are remembered by the variables
 * that the loss reads, so that a {@code choose} with many actions is evaluated once for each such
 * state.
 */
final class LossEvaluator {
  private static final int REMEMBERED_LOSSES = 1 << 22;
  private static final int REMEMBERED_STATES = 1 << 16;

  /** Keeps sums of squares finite in the search, whatever the loss. */
  private static final double LARGEST_IN_SEARCH = 1e100;

  private final List<Objective.Part> parts;
  private final Scope finals;
  private final ActionMenu menu;
  private final long[] bitsRead;
  private final Memo<ActionLosses> outcomes;
  private final long actionWork;
  private final long outcomeWork;

  LossEvaluator(Objective loss, Scope finals, int words) {
    this.parts = loss.parts();
    this.finals = finals;
    this.menu = new ActionMenu(parts);
    List<Term> terms = parts.stream().flatMap(part -> terms(part).stream()).toList();
    TermFootprint footprint = new TermFootprint(terms);
    bitsRead = TermFootprint.mask(footprint.reads(), words);
    double states = Math.pow(2, Arrays.stream(bitsRead).mapToDouble(Long::bitCount).sum());
    int room = Math.min(REMEMBERED_STATES, REMEMBERED_LOSSES / terms.size());
    outcomes = new Memo<>((int) Math.min(4 * states, room));
    actionWork = footprint.work() / terms.size();
    // Work must not depend on which thread filled the memo, so only a sure fit counts as cheap.
    outcomeWork = 2 * states <= room ? 1 + terms.size() / 8 : footprint.work();
  }

  private static List<Term> terms(Objective.Part part) {
    return part instanceof Objective.Actions actions
        ? actions.losses()
        : List.of(((Objective.Bayes) part).value());
  }

  ActionMenu menu() {
    return menu;
  }

  double loss(Action action, Frame frame, TaskLedger ledger) {
    ledger.spend(actionWork);
    if (action instanceof Action.Guessed guess) {
      return secret(guess.term(), frame).toString().equals(guess.value().toString()) ? 0 : 1;
    }
    return loss((Action.Listed) action, frame);
  }

  ActionLosses outcome(Frame frame, TaskLedger ledger) {
    ledger.spend(outcomeWork);
    long key = Keys.of(frame.state(), bitsRead);
    ActionLosses outcome = outcomes.find(key);
    if (outcome == null) {
      outcome = evaluateAll(frame);
      outcomes.offer(key, outcome);
    }
    return outcome;
  }

  private ActionLosses evaluateAll(Frame frame) {
    double[] losses = new double[menu.listed().size()];
    for (Action.Listed action : menu.listed()) {
      losses[action.column()] = Math.min(LARGEST_IN_SEARCH, loss(action, frame));
    }
    List<Action.Guessed> rightGuesses = new ArrayList<>();
    for (int term = 0; term < parts.size(); term++) {
      if (parts.get(term) instanceof Objective.Bayes) {
        rightGuesses.add(Action.Guessed.of(term, secret(term, frame)));
      }
    }
    return ActionLosses.of(losses, rightGuesses.toArray(Action.Guessed[]::new));
  }

  private double loss(Action.Listed action, Frame frame) {
    Objective.Actions actions = (Objective.Actions) parts.get(action.term());
    return Objective.loss(actions, action.index(), frame, finals).doubleValue();
  }

  private Value secret(int term, Frame frame) {
    return Objective.value(((Objective.Bayes) parts.get(term)).value(), frame, finals);
  }
}
