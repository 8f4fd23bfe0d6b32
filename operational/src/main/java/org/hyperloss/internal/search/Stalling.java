package org.hyperloss.internal.search;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.DoubleWeights;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;

/**
 * Finds plans that lose nothing, because each run of theirs aborts, goes on for ever or ends with
 * no loss. Backups cannot find them: looping once more never looks better than the bound so far.
 *
 * <p>Whether such a plan exists depends only on which states are possible. So this is a safety game
 * on sets of states: explore the sets that can follow, then strike out those at which every option
 * may lead to a loss or to a set that was struck out.
 */
final class Stalling {
  /** The sets that one game may explore. Those beyond count as lost. */
  private static final int MOST_POSITIONS = 2_000;

  /** States this much less likely than the likeliest may be fading away as the loop goes on. */
  private static final double FADING = 1e-3;

  private final StagedProblem staged;
  private final Budget budget;
  private final Map<Position, Optional<ConditionalPlan>> solved = new HashMap<>();

  /** The possible states at a stage, as a vector of ones. */
  private record Position(int stage, Vector states) {}

  private record Move(StageOption option, Map<Integer, Position> byOutcome) {}

  Stalling(StagedProblem staged, Budget budget) {
    this.staged = staged;
    this.budget = budget;
  }

  /** Plans that lose nothing from all the states of a belief, or from its likely ones. */
  List<Alpha> plansFor(Stage stage, Vector belief) {
    if (!staged.canStall()) {
      return List.of();
    }
    double threshold = FADING * Doubles.max(Dense.values(belief));
    Vector likely = belief.restrict(state -> belief.get(state).doubleValue() >= threshold);
    List<Alpha> plans = new ArrayList<>();
    for (Vector part : likely.size() < belief.size() ? List.of(belief, likely) : List.of(belief)) {
      solve(position(stage.number(), part.indices()))
          .ifPresent(plan -> plans.add(freeOn(part, plan, stage)));
    }
    return plans;
  }

  private Alpha freeOn(Vector states, ConditionalPlan plan, Stage stage) {
    double[] costs = Dense.filled(stage.states(), staged.range().ceiling());
    for (int state : states.indices()) {
      costs[state] = 0;
    }
    return new Alpha(plan, costs, Vector.ZERO);
  }

  private Optional<ConditionalPlan> solve(Position start) {
    Map<Position, List<Move>> open = explore(start);
    List<Position> explored = List.copyOf(open.keySet());
    strikeOut(open, explored);
    Map<Position, ConditionalPlan.Take> plans = new HashMap<>();
    open.forEach(
        (position, moves) -> plans.put(position, new ConditionalPlan.Take(moves.get(0).option)));
    explored.forEach(position -> solved.put(position, Optional.ofNullable(plans.get(position))));
    for (Map.Entry<Position, List<Move>> won : open.entrySet()) {
      ConditionalPlan.Take plan = requireNonNull(plans.get(won.getKey()));
      Move move = won.getValue().get(0);
      move.byOutcome.forEach((outcome, next) -> plan.follow(outcome, known(next).orElseThrow()));
    }
    return known(start);
  }

  private Map<Position, List<Move>> explore(Position start) {
    Map<Position, List<Move>> open = new LinkedHashMap<>();
    Deque<Position> unvisited = new ArrayDeque<>(List.of(start));
    while (!unvisited.isEmpty() && open.size() < MOST_POSITIONS) {
      Position position = unvisited.poll();
      if (!solved.containsKey(position) && !open.containsKey(position)) {
        List<Move> moves = new ArrayList<>();
        for (StageOption option : staged.stage(position.stage).options()) {
          Move move = move(option, position.states);
          if (move.byOutcome.values().stream().noneMatch(this::isLost)) {
            moves.add(move);
            unvisited.addAll(move.byOutcome.values());
          }
        }
        open.put(position, moves);
      }
    }
    return open;
  }

  /** Solves a position at the end on sight. */
  private boolean isLost(Position position) {
    if (position.stage == Stage.END) {
      solved.computeIfAbsent(position, this::harmlessGuess);
    }
    return solved.containsKey(position) && known(position).isEmpty();
  }

  private void strikeOut(Map<Position, List<Move>> open, List<Position> explored) {
    Predicate<Position> alive =
        position -> open.containsKey(position) || known(position).isPresent();
    int before;
    do {
      before = open.size();
      for (Position position : Lists.reverse(explored)) {
        List<Move> moves = open.get(position);
        if (moves != null) {
          budget.spend(position.states.size());
          moves.removeIf(move -> !move.byOutcome.values().stream().allMatch(alive));
          if (moves.isEmpty()) {
            open.remove(position);
          }
        }
      }
    } while (open.size() < before);
  }

  private Optional<ConditionalPlan> known(Position position) {
    return solved.getOrDefault(position, Optional.empty());
  }

  private Optional<ConditionalPlan> harmlessGuess(Position end) {
    Alpha best = staged.ending().best(end.states);
    return best.at(end.states) == 0 ? Optional.of(best.plan()) : Optional.empty();
  }

  /** Goes by the matrices' entries and not by their weights, which may have underflowed. */
  private Move move(StageOption option, Vector states) {
    budget.spend(option.work());
    Map<Integer, Position> byOutcome = new TreeMap<>();
    int first = 0;
    for (Leg leg : option.legs()) {
      Map<Integer, IntStream.Builder> seen = new TreeMap<>();
      int[] moved =
          Arrays.stream(states.indices())
              .flatMap(s -> row(leg.move(), s))
              .sorted()
              .distinct()
              .toArray();
      for (int state : moved) {
        row(leg.likelihoods(), state)
            .forEach(
                column -> seen.computeIfAbsent(column, unused -> IntStream.builder()).add(state));
      }
      for (Map.Entry<Integer, IntStream.Builder> part : seen.entrySet()) {
        byOutcome.put(
            first + part.getKey(), position(leg.next(), part.getValue().build().toArray()));
      }
      first += leg.outcomes();
    }
    return new Move(option, byOutcome);
  }

  private static IntStream row(Matrix matrix, int row) {
    return Arrays.stream(matrix.columns(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1]);
  }

  private static Position position(int stage, int[] states) {
    return new Position(
        stage, new Vector(states, new DoubleWeights(Dense.filled(states.length, 1))));
  }
}
