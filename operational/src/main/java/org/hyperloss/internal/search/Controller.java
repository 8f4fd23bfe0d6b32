package org.hyperloss.internal.search;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperloss.internal.job.Budget;

/**
 * Plans that continue with each other, in cycles, and the proof of what they cost.
 *
 * <p>If no plan's costs are below those that follow from its continuations' costs, then they bound
 * what the plans truly cost, which is the least such solution (or with a discount, the only one).
 * Each update adds a small margin, so a plan's costs stay proved until those of a continuation have
 * risen by half of it. Only then, or after a fall that is worth passing on, is it updated again.
 * Margins would pile up without end in a cycle that is never left, so states from which no loss can
 * be reached are found first, and cost 0.
 */
final class Controller {
  private final StagedProblem staged;
  private final double margin;
  private final double tolerance;
  private final Map<Alpha, Member> byOriginal = new LinkedHashMap<>();

  /** A new plan in the place of an original. It reads the others' costs, which change in place. */
  private static final class Member {
    final ConditionalPlan.Take plan;
    final Alpha alpha;
    final Alpha[] next;
    final double[][] nextCosts;
    final Set<Member> readers = new LinkedHashSet<>();
    final BitSet mayLose = new BitSet();
    boolean proved;
    boolean stale = true;

    /** The most that a cost has moved since the readers were last told. */
    double risen;

    double fallen;

    Member(Alpha original, StageOption option, Alpha[] next) {
      plan = new ConditionalPlan.Take(option);
      alpha = new Alpha(plan, original.costs().clone(), original.witness());
      this.next = next;
      nextCosts = new double[next.length][];
    }
  }

  /** Falls within the tolerance are not passed on. */
  Controller(StagedProblem staged, double margin, double tolerance) {
    this.staged = staged;
    this.margin = margin;
    this.tolerance = tolerance;
  }

  /** Wherever a member continues with {@code original}, it will continue with this one instead. */
  void replace(Alpha original, StageOption option, Alpha[] next) {
    byOriginal.put(original, new Member(original, option, next));
  }

  /** By original, the members whose costs could be proved in about the work allowed. */
  Map<Alpha, Alpha> evaluate(long allowed, Budget budget) {
    List<Member> members = List.copyOf(byOriginal.values());
    members.forEach(this::connect);
    WorkCounter counter = new WorkCounter(budget);
    if (staged.canStall()) {
      findLosses(members, counter);
    } else {
      members.forEach(member -> member.mayLose.set(0, member.alpha.costs().length));
    }
    long before;
    do {
      before = counter.done();
      for (Member member : members) {
        if (member.stale) {
          update(member);
          counter.add(member.plan.option().work());
        }
      }
    } while (before < counter.done() && counter.done() < allowed);
    spreadDoubt(members);
    return Maps.transformValues(
        Maps.filterValues(byOriginal, member -> member.proved), member -> member.alpha);
  }

  private void connect(Member member) {
    for (int outcome = 0; outcome < member.next.length; outcome++) {
      Alpha next = member.next[outcome];
      Member replacement = byOriginal.get(next);
      if (replacement != null) {
        replacement.readers.add(member);
        next = replacement.alpha;
      }
      member.plan.follow(outcome, next.plan());
      member.nextCosts[outcome] = next.costs();
    }
  }

  private void findLosses(List<Member> members, WorkCounter counter) {
    Map<Alpha, BitSet> mayLose = new HashMap<>(Maps.transformValues(byOriginal, m -> m.mayLose));
    Set<Member> unchecked = new LinkedHashSet<>(members);
    while (!unchecked.isEmpty()) {
      Member member = unchecked.iterator().next();
      unchecked.remove(member);
      BitSet[] after = new BitSet[member.next.length];
      Arrays.setAll(after, i -> mayLose.computeIfAbsent(member.next[i], Alpha::costlyStates));
      BitSet found = member.plan.option().reaching(after);
      if (!found.equals(member.mayLose)) {
        member.mayLose.or(found);
        unchecked.addAll(member.readers);
      }
      counter.add(member.plan.option().work());
    }
  }

  private void update(Member member) {
    double extra = margin + staged.range().slack();
    double[] pulled = member.plan.option().pull(member.nextCosts);
    double[] costs = member.alpha.costs();
    double rise = 0;
    double fall = 0;
    for (int state = 0; state < costs.length; state++) {
      double cost =
          member.mayLose.get(state) ? Math.min(pulled[state] + extra, staged.range().ceiling()) : 0;
      double change = cost - costs[state];
      if (change > rise) {
        rise = change;
      } else if (-change > fall) {
        fall = -change;
      }
      costs[state] = cost;
    }
    member.proved = true;
    member.stale = false;
    member.risen += rise;
    member.fallen += fall;
    tellReaders(member);
  }

  private void tellReaders(Member member) {
    boolean tooHigh = member.risen > margin / 2;
    if (tooHigh || member.fallen > tolerance) {
      for (Member reader : member.readers) {
        reader.stale = true;
        reader.proved &= !tooHigh;
      }
      member.risen = tooHigh ? 0 : member.risen;
      member.fallen = 0;
    }
  }

  /** Nothing is proved of a member that continues with one of which nothing is. */
  private static void spreadDoubt(List<Member> members) {
    Deque<Member> doubted = new ArrayDeque<>(members.stream().filter(m -> !m.proved).toList());
    while (!doubted.isEmpty()) {
      for (Member reader : doubted.pop().readers) {
        if (reader.proved) {
          reader.proved = false;
          doubted.push(reader);
        }
      }
    }
  }
}
