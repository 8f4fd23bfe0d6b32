package org.hyperloss.internal.sampler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes the simulations of a Monte Carlo tree search over histories. A run descends the tree, and
 * follows the {@link Habits} from where that ends. A history is the way to its situation, so the
 * states that arrive there are drawn from its posterior, and no decision depends on one of them.
 */
final class TreeScout {
  private static final int MOST_STEPS_BEYOND = 16;
  private static final int DEEPEST = 1_500;

  /** A step beyond the tree, with the habitual option at the event that it leads to. */
  private record Step(long key, Object observation, int event, int habitual) {}

  private final Situation root;
  private final Habits habits;
  private final double curiosity;
  private final int missesPerChild;
  private final UniformRandomProvider random;
  private final Runner runner;
  private final Lessons lessons;

  private Situation[] choices = new Situation[16];
  private int[] options = new int[16];
  private double[] paidBefore = new double[16];
  private int choiceCount;

  private int at;
  private long cue;
  private Action guess = Action.Habitual.ACTION;

  TreeScout(
      Situation root,
      Habits habits,
      double curiosity,
      int missesPerChild,
      Batches.Task task,
      Lessons lessons) {
    this.root = root;
    this.habits = habits;
    this.curiosity = curiosity;
    this.missesPerChild = missesPerChild;
    this.random = task.random();
    this.runner = task.runner();
    this.lessons = lessons;
  }

  void run() {
    choiceCount = 0;
    cue = Habits.NO_CUE;
    guess = Action.Habitual.ACTION;
    at = runner.start();
    if (at < 0) {
      return;
    }
    List<Step> beyond = new ArrayList<>();
    Situation last = descend(beyond);
    while (isUnderWay() && beyond.size() < MOST_STEPS_BEYOND && !habits.event(at).isDecision()) {
      stepBeyond(observedKey(), beyond);
    }
    while (isUnderWay()) {
      advance(habits.event(at).isDecision() ? habits.option(at, cue) : observedKey());
    }
    teachChoices(finish(last, beyond));
  }

  private boolean isUnderWay() {
    return at >= 0 && habits.event(at).kind() != Event.Kind.END;
  }

  /** Gives the last situation of the run in the tree. */
  private Situation descend(List<Step> beyond) {
    Situation here = root;
    while (true) {
      guess = here.guess == null ? guess : here.guess;
      if (!isUnderWay()) {
        return here;
      }
      long key = here.bandit == null ? observedKey() : choose(here, here.bandit);
      Situation child = here.children.find(key);
      if (child == null) {
        stepBeyond(key, beyond);
        return here;
      }
      advance(key);
      if (at < 0) {
        return here;
      }
      here = child;
    }
  }

  private long observedKey() {
    return habits.heeds(at) ? runner.key() : 0;
  }

  private int choose(Situation choice, Bandit bandit) {
    if (choiceCount == choices.length) {
      choices = Arrays.copyOf(choices, 2 * choiceCount);
      options = Arrays.copyOf(options, 2 * choiceCount);
      paidBefore = Arrays.copyOf(paidBefore, 2 * choiceCount);
    }
    int option = bandit.draw(random.nextLong(), curiosity);
    choices[choiceCount] = choice;
    options[choiceCount] = option;
    paidBefore[choiceCount++] = runner.paid();
    return option;
  }

  /** Passes the present event, given the key of its observation or the option to take. */
  private void advance(long key) {
    cue = habits.cueAfter(at, key, cue);
    at = runner.resume((int) key);
  }

  private void stepBeyond(long key, List<Step> beyond) {
    Object observation = habits.heeds(at) ? runner.observation() : "";
    advance(key);
    if (at >= 0) {
      boolean choice = habits.event(at).kind() == Event.Kind.CHOICE;
      beyond.add(new Step(key, observation, at, choice ? habits.option(at, cue) : 0));
    }
  }

  /**
   * Gives the run's loss. One that is cut off does not grow the tree, or stalling would for ever.
   */
  private double finish(Situation last, List<Step> beyond) {
    if (at == Runner.ABORTED) {
      lessons.add(last.address, learner -> grow(learner, last, beyond));
    }
    if (at < 0) {
      return runner.paid();
    }
    Outcome outcome = runner.outcome();
    double habitualRegret = outcome.regret(habits.action(at, cue));
    lessons.add(
        last.address,
        learner -> learner.ended(grow(learner, last, beyond), outcome, habitualRegret));
    double regret = guess instanceof Action.Habitual ? habitualRegret : outcome.regret(guess);
    return runner.paid() + outcome.least() + regret;
  }

  /** Follows the steps as far as this batch has grown the tree, and now and then adds one more. */
  private Situation grow(Learner learner, Situation from, List<Step> steps) {
    Situation here = from;
    for (Step step : steps) {
      Situation child = here.children.find(step.key);
      if (child == null) {
        if (++here.misses % missesPerChild == 0 && learner.mayGrow() && here.depth < DEEPEST) {
          Bandit bandit = habits.newBandit(step.event, step.habitual);
          here = learner.grew(here.addChild(step.key, step.observation, step.event, bandit));
        }
        break;
      }
      here = child;
    }
    here.runs++;
    return here;
  }

  /** Earlier choices are not blamed for a later experiment: they get the best option's value. */
  private void teachChoices(double loss) {
    double total = loss;
    for (int i = choiceCount - 1; i >= 0; i--) {
      Situation choice = choices[i];
      int option = options[i];
      double toGo = total - paidBefore[i];
      lessons.add(choice.address, learner -> learner.tried(choice, option, toGo));
      Bandit bandit = requireNonNull(choice.bandit);
      if (option != bandit.best()) {
        total = paidBefore[i] + bandit.value();
      }
    }
  }
}
