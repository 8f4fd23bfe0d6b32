package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes the simulations of a Monte Carlo tree search over histories. A run descends the {@link
 * HistoryTree}, and follows the {@link Habits} from where that ends. Only a history leads to its
 * node, so the states that arrive there are drawn from its posterior, and no decision depends on
 * one of them.
 */
final class TreeScout {
  private static final int MOST_STEPS_BEYOND = 32;

  /** Past the last choice nothing is spent on experiments, so the tree can grow faster. */
  private static final int GROWTH_NEAR_END = 8;

  private final HistoryTree tree;
  private final Habits habits;
  private final boolean guesses;
  private final StrategySearch.Mood mood;
  private final UniformRandomProvider random;
  private final Runner runner;
  private final Lessons lessons;

  // The choices that the run made in the tree.
  private int[] bandits = new int[16];
  private int[] options = new int[16];
  private double[] paidBefore = new double[16];
  private int choiceCount;

  private int at;
  private long cue;

  TreeScout(
      HistoryTree tree,
      Habits habits,
      ActionMenu menu,
      StrategySearch.Mood mood,
      Batches.Task task,
      Lessons lessons) {
    this.tree = tree;
    this.habits = habits;
    this.guesses = menu.hasAlternatives();
    this.mood = mood;
    this.random = task.random();
    this.runner = task.runner();
    this.lessons = lessons;
  }

  void run() {
    choiceCount = 0;
    cue = Habits.NO_CUE;
    at = runner.start();
    int node = HistoryTree.ROOT;
    List<History.Step> beyond = List.of();
    while (isUnderWay()) {
      long key = habits.event(at).isDecision() ? choose(node) : observedKey();
      int child = tree.child(node, at, key);
      if (child == HistoryTree.NONE) {
        tree.noteMiss(node);
        beyond = leaveTree(key);
        break;
      }
      advance(key);
      node = child;
    }
    while (isUnderWay()) {
      advance(habits.event(at).isDecision() ? habits.option(at, cue) : observedKey());
    }
    // A run that is cut off does not grow the tree, or stalling would do so for ever.
    if (!beyond.isEmpty() && at != Runner.CUT_OFF) {
      lessons.wentBeyond(node, beyond);
    }
    teachChoices(runner.paid() + (at >= 0 ? guess(node) : 0));
  }

  private boolean isUnderWay() {
    return at >= 0 && habits.event(at).kind() != Event.Kind.END;
  }

  private long observedKey() {
    return habits.heeds(at) ? runner.key() : 0;
  }

  private int choose(int node) {
    if (choiceCount == bandits.length) {
      bandits = Arrays.copyOf(bandits, 2 * choiceCount);
      options = Arrays.copyOf(options, 2 * choiceCount);
      paidBefore = Arrays.copyOf(paidBefore, 2 * choiceCount);
    }
    int banditAt = tree.banditAt(node, at);
    int option = tree.bandit(banditAt).draw(random.nextLong(), mood.curiosity());
    bandits[choiceCount] = banditAt;
    options[choiceCount] = option;
    paidBefore[choiceCount++] = runner.paid();
    return option;
  }

  /** Passes the present event, given the key of its observation or the option to take. */
  private void advance(long key) {
    cue = habits.cueAfter(at, key, cue);
    at = runner.resume((int) key);
  }

  /** Takes the first step beyond the tree. Now and then, it notes the steps up to a decision. */
  private List<History.Step> leaveTree(long firstKey) {
    if (random.nextDouble() >= mood.growth() * (habits.hasChoiceAhead(at) ? 1 : GROWTH_NEAR_END)) {
      advance(firstKey);
      return List.of();
    }
    List<History.Step> steps = new ArrayList<>();
    for (long key = firstKey; ; key = observedKey()) {
      Object observation = habits.heeds(at) ? runner.observation() : "";
      advance(key);
      if (at >= 0) {
        steps.add(new History.Step(key, observation, at, habits.option(at, cue)));
      }
      if (at < 0 || habits.event(at).isDecision() || steps.size() == MOST_STEPS_BEYOND) {
        return steps;
      }
    }
  }

  /** The loss at the end, for a run whose last node this was. */
  private double guess(int node) {
    ActionLosses outcome = runner.outcome();
    if (!guesses) {
      return outcome.least();
    }
    History last = tree.history(node);
    double habitualRegret = outcome.regret(habits.action(cue));
    lessons.aboutNode(node, learner -> learner.ended(last, outcome, habitualRegret));
    Action guess = last.guess();
    return outcome.least()
        + (guess instanceof Action.Habitual ? habitualRegret : outcome.regret(guess));
  }

  /** Earlier choices are not blamed for a later experiment: they get the best option's value. */
  private void teachChoices(double loss) {
    double total = loss;
    for (int i = choiceCount - 1; i >= 0; i--) {
      lessons.tried(bandits[i], options[i], total - paidBefore[i]);
      Bandit bandit = tree.bandit(bandits[i]);
      if (options[i] != bandit.best()) {
        total = paidBefore[i] + bandit.value();
      }
    }
  }
}
