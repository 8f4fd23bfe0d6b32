package org.hyperloss.internal.sampler;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A strategy with almost no memory, which takes over where the tree of histories ends. At each
 * decision it goes by its <i>cue</i>: the latest heeded print or {@code if}, and what that showed.
 * Unlike a tree, it can go round a loop for ever.
 */
final class Habits {
  static final long NO_CUE = 0;

  /** The observation that a cue stands for. */
  record Cue(int event, Object observation) {}

  private final Event[] events;
  private final boolean[] heeded;
  private final boolean[] givesCue;
  private final Menu menu;

  /** For each event, what to do there in general, with a child for each cue. */
  private final Situation[] general;

  Habits(World world, boolean[] heeded) {
    this.events = world.events().toArray(Event[]::new);
    this.heeded = heeded;
    this.menu = world.menu();
    givesCue = new boolean[events.length];
    general = new Situation[events.length];
    for (int at = 0; at < events.length; at++) {
      givesCue[at] = heeded[at] && events[at].kind() != Event.Kind.WHILE;
      general[at] = new Situation(at, newBandit(at, 0));
    }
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

  /** A bandit if the event is a choice. */
  @Nullable Bandit newBandit(int at, int habitual) {
    Event event = events[at];
    return event.kind() == Event.Kind.CHOICE
        ? new Bandit(event.successors().length, habitual)
        : null;
  }

  Situation general(int at) {
    return general[at];
  }

  /** The bandit for a cue at a choice, or else the general one. */
  Bandit bandit(int at, long cue) {
    Situation special = general[at].children.find(cue);
    return requireNonNull((special == null ? general[at] : special).bandit);
  }

  int option(int at, long cue) {
    return bandit(at, cue).best();
  }

  Action action(int at, long cue) {
    Situation special = general[at].children.find(cue);
    return special == null ? generalAction(at) : orElse(special.guess, generalAction(at));
  }

  Action generalAction(int at) {
    Situation end = general[at];
    return end.guess == null ? menu.first() : end.guess;
  }

  private static Action orElse(@Nullable Action guess, Action usual) {
    return guess == null || guess instanceof Action.Habitual ? usual : guess;
  }

  /** The cues that make a difference to some decision. */
  Map<Long, Cue> usefulCues() {
    Map<Long, Cue> cues = new TreeMap<>();
    for (int at = 0; at < events.length; at++) {
      for (Situation special : general[at].children.entries()) {
        boolean differs =
            special.bandit == null
                ? !action(at, special.key()).equals(generalAction(at))
                : special.bandit.best() != option(at, NO_CUE);
        if (differs) {
          cues.put(special.key(), (Cue) special.observation);
        }
      }
    }
    return cues;
  }
}
