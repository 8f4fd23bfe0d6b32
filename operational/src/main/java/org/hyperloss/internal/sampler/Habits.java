package org.hyperloss.internal.sampler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A strategy with almost no memory, which takes over where the {@link HistoryTree} ends. At each
 * decision it goes by its <i>cue</i>: the latest heeded print or {@code if}, and what that showed.
 * Unlike a tree, it can go round a loop for ever.
 */
final class Habits {
  static final long NO_CUE = 0;

  private static final int WORDS_PER_HABIT = 16;

  /** An observation, and the key that stands for it together with its event. */
  record Cue(long key, int event, Object observation) {}

  /** What has been learnt of one decision for one cue. */
  private record Habit<T>(long key, Cue cue, T learnt) implements KeyedTable.Entry {}

  /** What has been learnt of one decision: in general, and for each cue. */
  private record Decision<T>(T general, KeyedTable<Habit<T>> special) {
    T forCue(long cue) {
      Habit<T> habit = special.find(cue);
      return habit == null ? general : habit.learnt;
    }

    /** Makes it if it is new and there is room. */
    @Nullable T open(Cue cue, BooleanSupplier room, Supplier<T> fresh) {
      Habit<T> habit = special.find(cue.key);
      if (habit == null && room.getAsBoolean()) {
        habit = new Habit<>(cue.key, cue, fresh.get());
        special.add(habit);
      }
      return habit == null ? null : habit.learnt;
    }
  }

  private final Event[] events;
  private final boolean[] heeded;
  private final boolean[] givesCue;
  private final boolean[] choiceAhead;
  private final ActionMenu menu;
  private final List<@Nullable Decision<Bandit>> choices = new ArrayList<>();
  private final Decision<RegretTally> end;

  Habits(World world, boolean[] heeded) {
    this.events = world.events().toArray(Event[]::new);
    this.heeded = heeded;
    this.menu = world.menu();
    choiceAhead = choiceAhead(world.events());
    givesCue = new boolean[events.length];
    for (int at = 0; at < events.length; at++) {
      Event event = events[at];
      givesCue[at] = heeded[at] && event.kind() != Event.Kind.WHILE;
      choices.add(
          event.kind() == Event.Kind.CHOICE
              ? new Decision<>(Bandit.create(event.successors().length, 0), new KeyedTable<>())
              : null);
    }
    end = new Decision<>(new RegretTally(menu), new KeyedTable<>());
  }

  private static boolean[] choiceAhead(List<Event> events) {
    boolean[] ahead = new boolean[events.size()];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int at = 0; at < ahead.length; at++) {
        boolean found = events.get(at).kind() == Event.Kind.CHOICE;
        for (int next : events.get(at).successors()) {
          found |= ahead[next];
        }
        changed |= found != ahead[at];
        ahead[at] = found;
      }
    }
    return ahead;
  }

  /** Whether a run at this event can still come to a choice. */
  boolean hasChoiceAhead(int at) {
    return choiceAhead[at];
  }

  Event event(int at) {
    return events[at];
  }

  boolean heeds(int at) {
    return heeded[at];
  }

  boolean givesCue(int at) {
    return givesCue[at];
  }

  /** The cue after an observation with this key. */
  long cueAfter(int at, long key, long before) {
    return givesCue[at] ? Keys.quickPair(at, key) : before;
  }

  private Decision<Bandit> choice(int at) {
    return requireNonNull(choices.get(at));
  }

  Bandit bandit(int at, long cue) {
    return choice(at).forCue(cue);
  }

  /** The option to take, or 0 if the event is not a choice. */
  int option(int at, long cue) {
    Decision<Bandit> choice = choices.get(at);
    return choice == null ? 0 : choice.forCue(cue).best();
  }

  Action action(long cue) {
    return action(end.forCue(cue));
  }

  private Action action(RegretTally tally) {
    return tally.guess() instanceof Action.Habitual ? end.general.leader() : tally.guess();
  }

  void tried(int at, @Nullable Cue cue, int option, double loss, Learner learner) {
    Bandit general = choice(at).general;
    int options = events[at].successors().length;
    BooleanSupplier room = () -> learner.reserve(WORDS_PER_HABIT + Bandit.size(options));
    Bandit bandit =
        cue == null
            ? general
            : choice(at).open(cue, room, () -> Bandit.create(options, general.best()));
    if (bandit != null) {
      learner.tried(bandit, option, loss);
    }
  }

  void ended(@Nullable Cue cue, ActionLosses outcome, Learner learner) {
    double generalRegret = outcome.regret(end.general.leader());
    learner.ended(end.general, outcome, generalRegret);
    BooleanSupplier room = () -> learner.reserve(WORDS_PER_HABIT + RegretTally.size(menu));
    RegretTally tally = cue == null ? null : end.open(cue, room, () -> new RegretTally(menu));
    if (tally != null) {
      learner.ended(tally, outcome, generalRegret);
    }
  }

  /** Forgets the cues that make no difference, once there is no more to learn. */
  void settle() {
    for (Decision<Bandit> choice : choices) {
      if (choice != null) {
        choice.special.retain(habit -> habit.learnt.best() != choice.general.best());
      }
    }
    end.special.retain(habit -> !action(habit.learnt).equals(action(end.general)));
  }

  /** The cues that some decision goes by. */
  Collection<Cue> cues() {
    Map<Long, Cue> cues = new LinkedHashMap<>();
    for (Decision<Bandit> choice : choices) {
      if (choice != null) {
        choice.special.entries().forEach(habit -> cues.put(habit.key, habit.cue));
      }
    }
    end.special.entries().forEach(habit -> cues.put(habit.key, habit.cue));
    return cues.values();
  }
}
