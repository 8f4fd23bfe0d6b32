package org.hyperloss.internal.explorer;

import com.google.common.collect.ComparisonChain;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;

/**
 * Carries joint probabilities forward under a strategy, and adds up the cost. With the resolver
 * fixed, the cost is linear in them, so all that come to one node with one move are added together.
 * Nodes are taken in order, and a loop is run to its end before what follows it.
 */
final class StrategyFlow {
  /** Twice a node's number; or, on the way back to a loop's head, just after its last node's. */
  private record Turn(long order, Resolver.Place place) implements Comparable<Turn> {
    @Override
    public int compareTo(Turn other) {
      return ComparisonChain.start()
          .compare(order, other.order)
          .compare(other.place.node(), place.node())
          .compare(place.move(), other.place.move())
          .result();
    }
  }

  private final Core core;
  private final Resolver resolver;
  private final Budget budget;
  private final NavigableMap<Turn, List<Vector>> waiting = new TreeMap<>();
  private Scalar cost = Rational.ZERO;
  private long roundings;

  StrategyFlow(Core core, Resolver resolver, Budget budget, Resolver.Place start, Vector joint) {
    this.core = core;
    this.resolver = resolver;
    this.budget = budget;
    waiting.put(new Turn(-1, start), List.of(joint));
  }

  /** Runs until nothing is left, and returns what came to the nodes at which it is to be held. */
  Map<Resolver.Place, Vector> run(Predicate<Node> holds) {
    Map<Resolver.Place, Vector> held = new LinkedHashMap<>();
    while (!waiting.isEmpty()) {
      Map.Entry<Turn, List<Vector>> first = waiting.firstEntry();
      Resolver.Place place = first.getKey().place;
      Vector joint = Vector.sum(first.getValue());
      budget.spend((long) joint.size() * joint.weights().words());
      waiting.remove(first.getKey());
      roundings += joint.size() + first.getValue().size() + 4;
      if (first.getKey().order >= 0 && holds.test(core.node(place.node()))) {
        held.merge(place, joint, Vector::plus);
      } else {
        cost = cost.plus(resolver.cost(place, joint));
        resolver.step(place, joint, (next, part) -> enqueue(place.node(), next, part));
      }
    }
    return held;
  }

  Scalar cost() {
    return cost;
  }

  /** In doubles, how often any one number can have been rounded. */
  long roundings() {
    return roundings;
  }

  private void enqueue(int from, Resolver.Place place, Vector joint) {
    long order =
        place.node() <= from && core.node(place.node()) instanceof Node.Loop loop
            ? 2L * loop.last() + 1
            : 2L * place.node();
    waiting.computeIfAbsent(new Turn(order, place), unused -> new ArrayList<>()).add(joint);
  }
}
