package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the runs that {@link Habits} are learnt from. Within a run, a choice always gets the same
 * option for the same cue, so that each run tries a whole strategy. That is how it finds stalling,
 * which a fresh coin in every round would never keep up.
 */
final class HabitScout {
  private static final int MOST_CHOICES_NOTED = 1 << 12;

  private record Noted(int event, long cue, Habits.@Nullable Cue source, int option, double paid) {}

  private final Habits habits;
  private final boolean usesCues;
  private final double curiosity;
  private final Batches.Task task;
  private final Runner runner;
  private final Lessons lessons;
  private final List<Noted> choices = new ArrayList<>();

  /** The random bits of choices that have been noted. They differ from run to run. */
  private final long[] noted = new long[256];

  private long cue;
  private Habits.@Nullable Cue source;

  HabitScout(
      Habits habits, boolean usesCues, double curiosity, Batches.Task task, Lessons lessons) {
    this.habits = habits;
    this.usesCues = usesCues;
    this.curiosity = curiosity;
    this.task = task;
    this.runner = task.runner();
    this.lessons = lessons;
  }

  void run() {
    long salt = task.random().nextLong();
    choices.clear();
    cue = Habits.NO_CUE;
    source = null;
    int at = runner.start();
    while (at >= 0 && habits.event(at).kind() != Event.Kind.END) {
      int option = 0;
      if (habits.event(at).kind() == Event.Kind.CHOICE) {
        option = choose(at, salt);
      } else if (usesCues && habits.givesCue(at)) {
        cue = habits.cueAfter(at, runner.key(), cue);
        source = new Habits.Cue(at, runner.observation());
      }
      at = runner.resume(option);
    }
    double loss = runner.paid() + (at >= 0 ? guess(at) : 0);
    for (Noted choice : choices) {
      lessons.add(
          Keys.pair(choice.event, 0), learner -> teach(learner, choice, loss - choice.paid));
    }
  }

  private int choose(int at, long salt) {
    long bits = Keys.pair(salt + at, cue);
    int option = habits.bandit(at, cue).draw(bits, curiosity);
    int slot = Keys.slot(bits, noted.length);
    if (noted[slot] != bits && choices.size() < MOST_CHOICES_NOTED) {
      noted[slot] = bits;
      choices.add(new Noted(at, cue, source, option, runner.paid()));
    }
    return option;
  }

  private void teach(Learner learner, Noted choice, double loss) {
    Situation situation =
        choice.source == null
            ? habits.general(choice.event)
            : special(learner, choice.event, choice.cue, choice.source);
    if (situation != null) {
      learner.tried(situation, choice.option, loss);
    }
  }

  /** The loss at the end. */
  private double guess(int at) {
    Outcome outcome = runner.outcome();
    double generalRegret = outcome.regret(habits.generalAction(at));
    long lastCue = cue;
    Habits.Cue lastSource = source;
    lessons.add(
        Keys.pair(at, 0),
        learner -> {
          learner.ended(habits.general(at), outcome, generalRegret);
          Situation special = lastSource == null ? null : special(learner, at, lastCue, lastSource);
          if (special != null) {
            learner.ended(special, outcome, generalRegret);
          }
        });
    return outcome.least() + outcome.regret(habits.action(at, cue));
  }

  /** The situation for a cue, which is made if there is room. */
  private @Nullable Situation special(Learner learner, int at, long key, Habits.Cue seen) {
    Situation general = habits.general(at);
    Situation special = general.children.find(key);
    if (special != null || !learner.mayGrow()) {
      return special;
    }
    Bandit bandit = habits.newBandit(at, general.bandit == null ? 0 : general.bandit.best());
    return learner.grew(general.addChild(key, seen, at, bandit));
  }
}
