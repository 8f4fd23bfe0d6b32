package org.hyperloss.internal.sampler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperloss.internal.strategy.Strategy;
import org.jspecify.annotations.Nullable;

/** The moves of a strategy under construction, with those that follow the habits made on demand. */
final class HabitMoves {
  /** Past this many moves and cases, cues and guesses are dropped rather than multiplied. */
  private static final int ROOM = 1 << 18;

  private record State(int event, long cue, Action guess) {}

  private final Habits habits;
  private final Set<Long> usefulCues = new HashSet<>();

  /** For each event, its useful cues by the text of their observations. */
  private final Map<Integer, Map<String, Long>> cuesAt = new HashMap<>();

  /** Move 0 is kept for the start. */
  private final List<Strategy.@Nullable Move> moves = new ArrayList<>(Collections.nCopies(1, null));

  private final Map<State, Integer> numbers = new HashMap<>();
  private final Deque<State> pending = new ArrayDeque<>();
  private long size;

  HabitMoves(Habits habits) {
    this.habits = habits;
    for (Habits.Cue cue : habits.cues()) {
      usefulCues.add(cue.key());
      cuesAt
          .computeIfAbsent(cue.event(), unused -> new LinkedHashMap<>())
          .put(cue.observation().toString(), cue.key());
    }
  }

  int add(Strategy.@Nullable Move move) {
    size++;
    moves.add(move);
    return moves.size() - 1;
  }

  /** The move that follows the habits from an event on, and ends with the guess. */
  int from(int event, long cue, Action guess) {
    boolean onlyGuesses = onlyGuesses(event, guess);
    boolean keepsCue = !onlyGuesses && !habits.givesCue(event) && usefulCues.contains(cue);
    State state = new State(event, keepsCue ? cue : Habits.NO_CUE, guess);
    if (size > ROOM && !onlyGuesses && !numbers.containsKey(state)) {
      state = new State(event, Habits.NO_CUE, Action.Habitual.ACTION);
    }
    Integer number = numbers.get(state);
    if (number == null) {
      number = add(null);
      numbers.put(state, number);
      pending.add(state);
    }
    return number;
  }

  /** Whether the habits have no more say from an event on. */
  private boolean onlyGuesses(int event, Action guess) {
    return !habits.hasChoiceAhead(event) && !(guess instanceof Action.Habitual);
  }

  /** A watch with these cases, which leaves any other observation to the habits. */
  Strategy.Watch watch(int at, long cue, Action guess, Map<String, Integer> known) {
    Event event = habits.event(at);
    Map<String, Integer> cases = new LinkedHashMap<>(known);
    int next = event.successors()[0];
    if (event.isTest()) {
      cases.computeIfAbsent(
          "true", unused -> from(event.successors()[1], habits.cueAfter(at, 1, cue), guess));
      cases.computeIfAbsent("false", unused -> from(next, habits.cueAfter(at, 0, cue), guess));
    } else if (size < ROOM && !onlyGuesses(at, guess)) {
      cuesAt
          .getOrDefault(at, Map.of())
          .forEach((text, key) -> cases.computeIfAbsent(text, unused -> from(next, key, guess)));
      size += cases.size() - known.size();
    }
    if (cases.containsKey("true") && cases.containsKey("false")) {
      return new Strategy.Watch(event.site(), cases, cases.get("false"));
    }
    long cueOfOthers = habits.givesCue(at) ? Habits.NO_CUE : cue;
    return new Strategy.Watch(event.site(), cases, from(next, cueOfOthers, guess));
  }

  Strategy strategy(int first) {
    while (!pending.isEmpty()) {
      State state = pending.remove();
      moves.set(requireNonNull(numbers.get(state)), move(state));
    }
    moves.set(0, moves.get(first));
    return new Strategy(moves.stream().map(move -> requireNonNull(move)).toList());
  }

  private Strategy.Move move(State state) {
    Event event = habits.event(state.event);
    if (onlyGuesses(state.event, state.guess)) {
      return new Strategy.Guess(state.guess.named());
    } else if (event.kind() == Event.Kind.END) {
      return new Strategy.Guess(habits.action(state.cue).named());
    } else if (event.kind() == Event.Kind.CHOICE) {
      int option = habits.option(state.event, state.cue);
      int next = from(event.successors()[option], state.cue, state.guess);
      return new Strategy.Pick(event.site(), option, next);
    }
    return watch(state.event, state.cue, state.guess, Map.of());
  }
}
