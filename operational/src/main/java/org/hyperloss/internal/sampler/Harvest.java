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
 * Turns a tree of histories into a strategy, from the leaves up. A situation's own option or guess
 * is kept only if it beats the habit, or the guess of the shorter history, by {@code caution}
 * standard errors. A history that was never seen gets the guess of its longest known beginning.
 */
final class Harvest {
  private static final int BY_HABIT = -1;

  /**
   * What to do from a situation on, and the runs below it.
   *
   * @param move its first move, or {@code BY_HABIT} to follow the habits and then make the guess
   */
  private record Plan(
      Situation situation, long cue, Tally tally, long runs, Action guess, int move) {}

  private final Menu menu;
  private final Habits habits;
  private final int missesPerChild;
  private final double caution;
  private final Budget budget;
  private final HabitMoves moves;

  Harvest(World world, Habits habits, int missesPerChild, double caution, Budget budget) {
    this.menu = world.menu();
    this.habits = habits;
    this.missesPerChild = missesPerChild;
    this.caution = caution;
    this.budget = budget;
    this.moves = new HabitMoves(world.events(), habits);
  }

  Strategy strategy(Situation root) {
    Plan plan = plan(root, Habits.NO_CUE);
    return Folding.fold(moves.strategy(moveFor(plan, plan.guess)));
  }

  private Plan plan(Situation here, long cue) {
    budget.check();
    return here.bandit == null ? afterWatching(here, cue) : afterChoosing(here, here.bandit, cue);
  }

  private Plan afterChoosing(Situation here, Bandit bandit, long cue) {
    int option = bandit.choose(caution / 2);
    Event event = habits.event(here.event);
    Situation child = here.children.find(option);
    Plan rest = child == null ? summary(here, cue, List.of()) : plan(child, cue);
    int move = BY_HABIT;
    if (rest.move != BY_HABIT || option != habits.option(here.event, cue)) {
      int next =
          rest.move != BY_HABIT
              ? rest.move
              : moves.from(event.successors()[option], cue, rest.guess);
      move = moves.add(new Strategy.Pick(event.site(), option, next));
    }
    return new Plan(here, cue, rest.tally, rest.runs, rest.guess, move);
  }

  private Plan afterWatching(Situation here, long cue) {
    List<Plan> children = new ArrayList<>();
    for (Situation child : here.children.entries()) {
      children.add(plan(child, habits.cueAfter(here.event, child.key(), cue)));
    }
    Plan whole = summary(here, cue, children);
    if (children.stream().allMatch(child -> isAbsorbed(child, whole.guess))) {
      return whole;
    }
    int move = moves.add(watch(whole, children));
    return new Plan(here, cue, whole.tally, whole.runs, whole.guess, move);
  }

  /** The plan that follows the habits, with one guess for all the runs here and below. */
  private Plan summary(Situation here, long cue, List<Plan> children) {
    Tally tally = children.isEmpty() && here.tally != null ? here.tally : new Tally(menu);
    long runs = here.runs;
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
        : moves.from(plan.situation.event, plan.cue, guessFor(plan, parentGuess));
  }

  private Strategy.Watch watch(Plan whole, List<Plan> children) {
    Situation here = whole.situation;
    int site = habits.event(here.event).site();
    Map<String, Integer> cases = new LinkedHashMap<>();
    for (Plan child : children) {
      cases.put(child.situation.observation.toString(), moveFor(child, whole.guess));
    }
    if (!habits.heeds(here.event) || hasSeenAll(whole)) {
      Plan commonest = Collections.max(children, Comparator.comparingLong(Plan::runs));
      return new Strategy.Watch(site, cases, moveFor(commonest, whole.guess));
    }
    return moves.watch(here.event, whole.cue, whole.guess, cases);
  }

  /** Whether no print has missed since the last child was added, though many have come. */
  private boolean hasSeenAll(Plan whole) {
    Situation here = whole.situation;
    return !habits.event(here.event).isTest()
        && here.misses == (long) missesPerChild * here.children.size()
        && whole.runs > 4 * here.runs;
  }
}
