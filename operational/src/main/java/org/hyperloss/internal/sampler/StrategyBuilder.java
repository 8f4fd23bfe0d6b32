package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.strategy.Folding;
import org.hyperloss.internal.strategy.Strategy;

/**
 * Turns a tree of histories into a strategy, from the leaves up. A history's own option or guess is
 * kept only if it beats the habit, or the guess of the shorter history, by {@code caution} standard
 * errors. A history that was never seen gets the guess of its longest known beginning.
 */
final class StrategyBuilder {
  private static final int BY_HABIT = -1;

  /** After this many runs, what has never been observed needs no plan of its own. */
  private static final int MANY = 200;

  /**
   * What to do from a history on, and the runs below it.
   *
   * @param move its first move, or {@code BY_HABIT} to follow the habits and then make the guess
   */
  private record Plan(
      History history, long cue, RegretTally tally, long runs, Action guess, int move) {}

  private final ActionMenu menu;
  private final Habits habits;
  private final HistoryTree tree;
  private final double caution;
  private final Budget budget;
  private final HabitMoves moves;

  StrategyBuilder(ActionMenu menu, HistoryTree tree, Habits habits, double caution, Budget budget) {
    this.menu = menu;
    this.habits = habits;
    this.tree = tree;
    this.caution = caution;
    this.budget = budget;
    this.moves = new HabitMoves(habits);
  }

  Strategy strategy() {
    Plan plan = plan(tree.history(HistoryTree.ROOT), Habits.NO_CUE);
    return Folding.fold(moves.strategy(moveFor(plan, plan.guess)));
  }

  private Plan plan(History here, long cue) {
    budget.check();
    boolean choice = habits.event(here.event()).kind() == Event.Kind.CHOICE;
    return choice ? afterChoosing(here, cue) : afterWatching(here, cue);
  }

  private Plan afterChoosing(History here, long cue) {
    Bandit bandit = tree.bandit(tree.banditAt(here.node, here.event()));
    int option = bandit.choose(caution / 2);
    Event event = habits.event(here.event());
    History child = here.children.find(option);
    Plan rest = child == null ? summary(here, cue, List.of()) : plan(child, cue);
    int move = BY_HABIT;
    if (rest.move != BY_HABIT || option != habits.option(here.event(), cue)) {
      int next =
          rest.move != BY_HABIT
              ? rest.move
              : moves.from(event.successors()[option], cue, rest.guess);
      move = moves.add(new Strategy.Pick(event.site(), option, next));
    }
    return new Plan(here, cue, rest.tally, bandit.tries(), rest.guess, move);
  }

  private Plan afterWatching(History here, long cue) {
    List<Plan> children = new ArrayList<>();
    for (History child : here.children.entries()) {
      children.add(plan(child, habits.cueAfter(here.event(), child.key(), cue)));
    }
    Plan whole = summary(here, cue, children);
    if (children.stream().allMatch(child -> isAbsorbed(child, whole.guess))) {
      return whole;
    }
    int move = moves.add(watch(whole, children));
    return new Plan(here, cue, whole.tally, whole.runs, whole.guess, move);
  }

  /** The plan that follows the habits, with one guess for all the runs here and below. */
  private Plan summary(History here, long cue, List<Plan> children) {
    RegretTally tally =
        children.isEmpty() && here.tally != null ? here.tally : new RegretTally(menu);
    long runs = here.tally == null ? 0 : here.tally.runs();
    for (Plan child : children) {
      tally.add(child.tally);
      runs += child.runs;
    }
    if (!children.isEmpty() && here.tally != null) {
      tally.add(here.tally);
    }
    Action guess = tally.choose(tally.best(), Action.Habitual.ACTION, caution);
    return new Plan(here, cue, tally, runs, guess, BY_HABIT);
  }

  private boolean isAbsorbed(Plan child, Action parentGuess) {
    return child.move == BY_HABIT && guessFor(child, parentGuess).equals(parentGuess);
  }

  private Action guessFor(Plan child, Action parentGuess) {
    Action own = child.tally.choose(child.guess, parentGuess, caution);
    return child.tally.choose(child.tally.best(), own, caution);
  }

  private int moveFor(Plan plan, Action parentGuess) {
    return plan.move != BY_HABIT
        ? plan.move
        : moves.from(plan.history.event(), plan.cue, guessFor(plan, parentGuess));
  }

  private Strategy.Watch watch(Plan whole, List<Plan> children) {
    History here = whole.history;
    int site = habits.event(here.event()).site();
    Map<String, Integer> cases = new LinkedHashMap<>();
    for (Plan child : children) {
      cases.put(child.history.step.observation().toString(), moveFor(child, whole.guess));
    }
    if (!habits.heeds(here.event()) || (whole.runs >= MANY && !tree.hasMissed(here.node))) {
      Plan commonest = Collections.max(children, Comparator.comparingLong(Plan::runs));
      return new Strategy.Watch(site, cases, moveFor(commonest, whole.guess));
    }
    return moves.watch(here.event(), whole.cue, whole.guess, cases);
  }
}
