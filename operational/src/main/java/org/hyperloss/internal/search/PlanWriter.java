package org.hyperloss.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Site;
import org.hyperloss.internal.strategy.Strategy;

/**
 * Writes a {@link ConditionalPlan} out as a {@link Strategy}, with a move for each event that it
 * waits for.
 */
final class PlanWriter {
  private static final int MOST_MOVES = 2_000_000;

  private final Strategy.Move anything;
  private final List<Strategy.Move> moves = new ArrayList<>();
  private final Map<ConditionalPlan, Integer> numbers = new HashMap<>();
  private final Deque<ConditionalPlan> unwritten = new ArrayDeque<>();

  private PlanWriter(Loss loss) {
    List<String> names = loss.terms().get(0).names();
    anything = new Strategy.Guess(new Loss.Action(0, names.isEmpty() ? "" : names.get(0)));
  }

  /** Nothing if the strategy would be too large to be of use. */
  static Optional<Strategy> of(ConditionalPlan plan, Loss loss) {
    PlanWriter unfolding = new PlanWriter(loss);
    unfolding.numberOf(plan);
    while (!unfolding.unwritten.isEmpty()) {
      if (unfolding.moves.size() > MOST_MOVES) {
        return Optional.empty();
      }
      ConditionalPlan next = unfolding.unwritten.poll();
      unfolding.moves.set(unfolding.numberOf(next), unfolding.firstMove(next));
    }
    return Optional.of(new Strategy(List.copyOf(unfolding.moves)));
  }

  private int numberOf(ConditionalPlan given) {
    ConditionalPlan plan = given;
    Set<ConditionalPlan> passed = new HashSet<>();
    while (plan instanceof ConditionalPlan.Take take && isSilent(take.option())) {
      plan = passed.add(plan) ? take.after(0) : ConditionalPlan.ANYTHING;
    }
    if (!numbers.containsKey(plan)) {
      numbers.put(plan, add(anything));
      unwritten.add(plan);
    }
    return numbers.get(plan);
  }

  private static boolean isSilent(StageOption option) {
    return option.choice() == null && option.test() == null && option.legs().get(0).print() == null;
  }

  private int add(Strategy.Move move) {
    moves.add(move);
    return moves.size() - 1;
  }

  private Strategy.Move firstMove(ConditionalPlan plan) {
    if (!(plan instanceof ConditionalPlan.Take take)) {
      return plan instanceof ConditionalPlan.Guess guess
          ? new Strategy.Guess(guess.action())
          : anything;
    }
    Site choice = take.option().choice();
    Site test = take.option().test();
    if (choice != null) {
      int next = test == null ? afterLeg(take, 0) : add(watchTest(take, test));
      return new Strategy.Pick(choice.id(), take.option().number(), next);
    }
    return test != null
        ? watchTest(take, test)
        : watchPrint(take, requireNonNull(take.option().legs().get(0).print()), 0);
  }

  private Strategy.Move watchTest(ConditionalPlan.Take take, Site test) {
    return new Strategy.Watch(test.id(), Map.of("true", afterLeg(take, 0)), afterLeg(take, 1));
  }

  private int afterLeg(ConditionalPlan.Take take, int leg) {
    List<Leg> legs = take.option().legs();
    int first = leg == 0 ? 0 : legs.get(0).outcomes();
    Node.Print print = legs.get(leg).print();
    return print == null ? numberOf(take.after(first)) : add(watchPrint(take, print, first));
  }

  private Strategy.Move watchPrint(ConditionalPlan.Take take, Node.Print print, int first) {
    Map<String, Integer> cases = new LinkedHashMap<>();
    for (int column = 0; column < print.observations().size(); column++) {
      if (!(take.after(first + column) instanceof ConditionalPlan.Anything)) {
        cases.put(print.observations().get(column), numberOf(take.after(first + column)));
      }
    }
    return new Strategy.Watch(print.site().id(), cases, numberOf(ConditionalPlan.ANYTHING));
  }
}
