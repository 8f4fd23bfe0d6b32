package org.hyperloss.internal.mdp;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Rational;

/**
 * The exact values of a finite decision process. After {@link FreeVertices}, each strongly
 * connected component has one fixed point. Doubles propose a policy for it; its value is found in
 * rationals; and it is improved until, in rationals, no option beats it.
 */
public final class PolicyIteration {
  private final Component component;
  private final Budget budget;
  private final List<Option> policy;
  private List<Rational> values = List.of();
  private double[] roughValues = {};

  private PolicyIteration(Component component, Budget budget) {
    this.component = component;
    this.budget = budget;
    policy =
        new ArrayList<>(
            Lists.transform(component.vertices(), firstPolicy(component, budget)::apply));
  }

  /** Settles the root and all below it, each of which must be open or have an exact value. */
  public static void solve(Vertex root, Budget budget) {
    FreeVertices.settle(root, budget);
    for (Component component : Components.below(root, budget)) {
      budget.spend(component.weight());
      if (component.hasCycle()) {
        new PolicyIteration(component, budget).solve();
      } else {
        Vertex vertex = component.vertices().get(0);
        vertex.accept(Vertex.cheapest(vertex.contenders(vertex.estimate().upper())));
      }
    }
  }

  private void solve() {
    do {
      values = Lifting.solve(policy.stream().map(this::equation).toList(), budget);
      roughValues = values.stream().mapToDouble(Rational::doubleValue).toArray();
    } while (improve());
    for (Vertex vertex : component.vertices()) {
      vertex.accept(Vertex.exactly(values.get(vertex.index), policy.get(vertex.index).label()));
    }
  }

  private static Function<Vertex, Option> firstPolicy(Component component, Budget budget) {
    return component.vertices().stream().allMatch(vertex -> vertex.options().size() == 1)
        ? vertex -> vertex.options().get(0)
        : Proposal.of(component, Side.UPPER, option -> 0, budget)::cheapest;
  }

  private Equation equation(Option option) {
    int[] inside =
        IntStream.range(0, option.size())
            .filter(k -> component.contains(option.target(k)))
            .toArray();
    return Equation.of(
        option.worth(target -> component.contains(target) ? Rational.ZERO : target.exact()),
        Arrays.stream(inside).map(k -> option.target(k).index).toArray(),
        Arrays.stream(inside).mapToObj(k -> (Rational) option.chances[k]).toList());
  }

  private boolean improve() {
    boolean improved = false;
    for (Vertex vertex : component.vertices()) {
      Option current = policy.get(vertex.index);
      Rational least = values.get(vertex.index);
      for (Option option : vertex.options()) {
        if (!option.equals(current) && !plainlyCostsMore(option, roughValues[vertex.index])) {
          budget.spend(option.size() * (1L + least.bitLength() / Long.SIZE));
          Rational worth = option.worth(this::value);
          if (worth.compareTo(least) < 0) {
            least = worth;
            policy.set(vertex.index, option);
            improved = true;
          }
        }
      }
    }
    return improved;
  }

  private Rational value(Vertex vertex) {
    return component.contains(vertex) ? values.get(vertex.index) : vertex.exact();
  }

  /** Whether doubles show it beyond their rounding, which spares arithmetic on long fractions. */
  private boolean plainlyCostsMore(Option option, double value) {
    double excess = option.roughCost() - value;
    double magnitude = Rounding.TINY + Math.abs(option.roughCost()) + Math.abs(value);
    for (int k = 0; k < option.size(); k++) {
      Vertex target = option.target(k);
      double next = component.contains(target) ? roughValues[target.index] : target.lower;
      excess += option.chance(k) * next;
      magnitude += Rounding.magnitude(option.chance(k), next);
    }
    return excess > Rounding.error(option.size(), magnitude);
  }
}
