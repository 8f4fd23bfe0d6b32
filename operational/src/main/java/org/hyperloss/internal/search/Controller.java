package org.hyperloss.internal.search;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.job.Budget;

/**
 * Plans that continue with each other, in cycles, and the proof of what they cost.
 *
 * <p>If no plan's costs are below those that follow from its continuations' costs, then they bound
 * what the plans truly cost, which is the least such solution (or with a discount, the only one).
 * Sweeps that add a small margin to each step reach such costs: they are there as soon as a whole
 * sweep raises nothing by more than half the margin.
 */
final class Controller {
  private final Range range;
  private final Map<Alpha, Member> byOriginal = new HashMap<>();
  private final List<Member> members = new ArrayList<>();

  /** A new plan in the place of an original. It reads the others' costs, which change in place. */
  private record Member(Plan.Take plan, Alpha alpha, Alpha[] next, double[][] nextCosts) {}

  Controller(Range range) {
    this.range = range;
  }

  /** Wherever a member continues with {@code original}, it will continue with this one instead. */
  void replace(Alpha original, Option option, Alpha[] next) {
    Plan.Take plan = new Plan.Take(option);
    Alpha alpha = new Alpha(plan, original.costs().clone(), original.witness());
    Member member = new Member(plan, alpha, next, new double[next.length][]);
    byOriginal.put(original, member);
    members.add(member);
  }

  /**
   * The members, in the order in which they were added, or nothing if no bound was proved within
   * the sweeps allowed. Sweeps go on for as long as some cost falls by more than {@code tolerance}.
   */
  List<Alpha> evaluate(double margin, double tolerance, int mostSweeps, Budget budget) {
    members.forEach(this::connect);
    Effort effort = new Effort(budget);
    for (int sweep = 1; ; sweep++) {
      Change change = new Change();
      for (Member member : members) {
        update(member, margin + range.slack(), change);
        effort.add(member.plan.option().work());
      }
      boolean proved = change.rise <= margin / 2;
      if (sweep >= mostSweeps || (proved && change.fall <= tolerance)) {
        return proved ? members.stream().map(Member::alpha).toList() : List.of();
      }
    }
  }

  int sweepsIn(long work) {
    return Ints.saturatedCast(
        work / members.stream().mapToLong(member -> member.plan.option().work()).sum());
  }

  private void connect(Member member) {
    for (int outcome = 0; outcome < member.next.length; outcome++) {
      Member replacement = byOriginal.get(member.next[outcome]);
      Alpha next = replacement == null ? member.next[outcome] : replacement.alpha;
      member.plan.follow(outcome, next.plan());
      member.nextCosts[outcome] = next.costs();
    }
  }

  private void update(Member member, double margin, Change change) {
    double[] pulled = member.plan.option().pull(member.nextCosts);
    double[] costs = member.alpha.costs();
    for (int state = 0; state < costs.length; state++) {
      double cost = Math.min(pulled[state] + margin, range.ceiling());
      change.rise = Math.max(change.rise, cost - costs[state]);
      change.fall = Math.max(change.fall, costs[state] - cost);
      costs[state] = cost;
    }
  }

  private static final class Change {
    double rise;
    double fall;
  }
}
