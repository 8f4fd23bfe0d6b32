package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Makes the runs that {@link Habits} are learnt from. Within a run, a choice always gets the same
 * option for the same cue, so that each run tries a whole strategy. That is how it finds stalling,
 * which a fresh coin in every round would never keep up.
 */
final class HabitScout {
  private static final int MOST_CHOICES_NOTED = 1 << 12;

  private record Noted(int event, Habits.@Nullable Cue cue, int option, double paid) {}

  private final Habits habits;
  private final boolean usesCues;
  private final double curiosity;
  private final UniformRandomProvider random;
  private final Runner runner;
  private final Lessons lessons;
  private final List<Noted> choices = new ArrayList<>();

  /** The random bits of choices that have been noted. They differ from run to run. */
  private final long[] noted = new long[64];

  HabitScout(
      Habits habits, boolean usesCues, double curiosity, Batches.Task task, Lessons lessons) {
    this.habits = habits;
    this.usesCues = usesCues;
    this.curiosity = curiosity;
    this.random = task.random();
    this.runner = task.runner();
    this.lessons = lessons;
  }

  void run() {
    long salt = random.nextLong();
    choices.clear();
    Habits.Cue cue = null;
    int at = runner.start();
    while (at >= 0 && habits.event(at).kind() != Event.Kind.END) {
      int option = 0;
      if (habits.event(at).kind() == Event.Kind.CHOICE) {
        option = choose(at, cue, salt);
      } else if (usesCues && habits.givesCue(at)) {
        cue =
            new Habits.Cue(
                habits.cueAfter(at, runner.key(), Habits.NO_CUE), at, runner.observation());
      }
      at = runner.resume(option);
    }
    double loss = runner.paid() + (at >= 0 ? guess(at, cue) : 0);
    for (Noted choice : choices) {
      lessons.aboutEvent(
          choice.event,
          learner ->
              habits.tried(choice.event, choice.cue, choice.option, loss - choice.paid, learner));
    }
  }

  private int choose(int at, Habits.@Nullable Cue cue, long salt) {
    long bits = Keys.pair(salt + at, keyOf(cue));
    int option = habits.bandit(at, keyOf(cue)).draw(bits, curiosity);
    int slot = Keys.slot(bits, noted.length);
    if (noted[slot] != bits && choices.size() < MOST_CHOICES_NOTED) {
      noted[slot] = bits;
      choices.add(new Noted(at, cue, option, runner.paid()));
    }
    return option;
  }

  /** The loss at the end. */
  private double guess(int at, Habits.@Nullable Cue cue) {
    ActionLosses outcome = runner.outcome();
    lessons.aboutEvent(at, learner -> habits.ended(cue, outcome, learner));
    return outcome.least() + outcome.regret(habits.action(keyOf(cue)));
  }

  private static long keyOf(Habits.@Nullable Cue cue) {
    return cue == null ? Habits.NO_CUE : cue.key();
  }
}
