package org.hyperloss.internal.refinement.simplex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;

/**
 * The dual simplex method in rationals, with Bland's rule. The costs are ours to choose, and 1 for
 * each variable outside the first basis makes any basis dual feasible. Each pivot solves the basis
 * afresh, which suits a start that is already right or nearly so.
 */
final class ExactSimplex {
  private final Inequalities system;
  private final Job job;
  private final int firstSlack;
  private final Set<Integer> columns;
  private final Set<Integer> tightRows;
  private final Map<Integer, Rational> reducedCosts = new HashMap<>();
  private int suspect;

  ExactSimplex(Inequalities system, Inequalities.Basis start, Job job) {
    this.system = system;
    this.job = job;
    firstSlack = system.columns().size();
    columns = new TreeSet<>(start.columns());
    tightRows = new TreeSet<>(start.tightRows());
    suspect = start.suspect();
  }

  /** The outcome, or nothing if the first basis is singular. */
  Optional<Inequalities.Outcome> solve() {
    while (true) {
      Optional<Sum> solution = Elimination.solve(tightEquations(), job.budget());
      if (solution.isEmpty()) {
        return Optional.empty();
      }
      OptionalInt leaving = violated(solution.get());
      if (leaving.isEmpty()) {
        return Optional.of(new Inequalities.Feasible(solution.get()));
      }
      Sum multipliers = multipliers(leaving.getAsInt());
      if (!pivot(leaving.getAsInt(), tableauRow(multipliers))) {
        return Optional.of(new Inequalities.Infeasible(multipliers));
      }
    }
  }

  private List<Sum> tightEquations() {
    Map<Integer, Sum> equations = new LinkedHashMap<>();
    for (int row : tightRows) {
      equations.put(row, new Sum().add(Elimination.CONSTANT, (Rational) system.bounds().get(row)));
    }
    for (int column : columns) {
      Vector entries = system.columns().get(column);
      for (int k = 0; k < entries.size(); k++) {
        Sum equation = equations.get(entries.indices()[k]);
        if (equation != null) {
          equation.add(column, Sum.weight(entries, k));
        }
      }
    }
    return new ArrayList<>(equations.values());
  }

  /** A basic variable below zero: the suspect if it is one, and otherwise the first. */
  private OptionalInt violated(Sum solution) {
    Sum slacks = Sum.of(system.bounds());
    solution.entries().forEach((column, x) -> slacks.add(system.columns().get(column), x.negate()));
    Sum values = new Sum().add(solution, Rational.ONE);
    slacks.entries().forEach((row, slack) -> values.add(firstSlack + row, slack));
    int preferred = suspect;
    suspect = -1;
    return IntStream.concat(
            IntStream.of(preferred), values.entries().keySet().stream().mapToInt(i -> i))
        .filter(variable -> values.get(variable).signum() < 0)
        .findFirst();
  }

  /** The combination of rows that has this basic variable once and no other. */
  private Sum multipliers(int variable) {
    int slackRow = variable - firstSlack;
    List<Sum> equations = new ArrayList<>();
    for (int column : columns) {
      Vector entries = system.columns().get(column);
      Rational wanted =
          column == variable ? Rational.ONE : (Rational) entries.get(slackRow).negate();
      equations.add(
          Sum.of(entries.restrict(tightRows::contains)).add(Elimination.CONSTANT, wanted));
    }
    Sum multipliers = Elimination.solve(equations, job.budget()).orElseThrow();
    return slackRow < 0 ? multipliers : multipliers.add(slackRow, Rational.ONE);
  }

  private Sum tableauRow(Sum multipliers) {
    Vector byRow = multipliers.toVector();
    Sum row = new Sum();
    for (int column = 0; column < firstSlack; column++) {
      Vector entries = system.columns().get(column);
      row.add(column, (Rational) byRow.dot(entries));
      job.budget().spend(entries.size());
    }
    multipliers.entries().forEach((index, y) -> row.add(firstSlack + index, y));
    return row;
  }

  /** Exchanges the variable for one that can raise it, if there is any. */
  private boolean pivot(int leaving, Sum row) {
    Function<Integer, Rational> ratio =
        variable -> reducedCost(variable).divide(row.get(variable).negate());
    Optional<Integer> entering =
        row.entries().keySet().stream()
            .filter(variable -> row.get(variable).signum() < 0)
            .min(Comparator.comparing(ratio).thenComparingInt(variable -> variable));
    if (entering.isEmpty()) {
      return false;
    }
    Rational step = ratio.apply(entering.get());
    row.entries()
        .forEach((v, rate) -> reducedCosts.put(v, reducedCost(v).add(step.multiply(rate))));
    reducedCosts.put(leaving, step);
    toggle(leaving);
    toggle(entering.get());
    job.monitor().count(Counter.EXACT_PIVOTS, 1);
    return true;
  }

  private Rational reducedCost(int variable) {
    return reducedCosts.getOrDefault(variable, Rational.ONE);
  }

  private void toggle(int variable) {
    Set<Integer> members = variable < firstSlack ? columns : tightRows;
    int member = variable < firstSlack ? variable : variable - firstSlack;
    if (!members.remove(member)) {
      members.add(member);
    }
  }
}
