package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * Prunes a union of sums on dense rows: each set, then each sum, then the union. Half of the
 * tolerance goes to the union, and the rest is shared among the stages of each sum.
 */
final class Union {
  private final Layout layout;
  private final double tolerance;
  private final Job job;

  Union(Layout layout, double tolerance, Job job) {
    this.layout = layout;
    this.tolerance = tolerance;
    this.job = job;
  }

  /** The pruned sets of an option, and their pruned sum. */
  private record Option(List<Table> sets, Survivors sums) {}

  Survivors of(List<List<List<Vector>>> options) {
    List<Option> pruned = job.map(options.size(), index -> option(options.get(index)));
    Survivors all = pruned.size() == 1 ? pruned.get(0).sums : unite(pruned);
    boolean mustBeMinimal = layout.isExact() && tolerance == 0 && all.size() > 1;
    return mustBeMinimal ? minimal(all, pruned) : all.withMoreError(layout.errorOfSums());
  }

  private Option option(List<List<Vector>> sets) {
    int choices = 0;
    for (List<Vector> set : sets) {
      choices += set.size() > 1 ? 1 : 0;
    }
    double share = tolerance / Math.max(2, 5 * choices);
    List<Survivors> pruned =
        job.map(sets.size(), index -> filter(layout.table(sets.get(index)), share));
    List<Table> tables = new ArrayList<>();
    for (Survivors set : pruned) {
      tables.add(set.table());
    }
    return new Option(tables, new Bisection(layout, share, job).sum(pruned));
  }

  private Survivors filter(Table set, double share) {
    if (set.size() == 1) {
      return new Survivors(List.of(new Survivor(set.row(0), layout.centre())), 0);
    }
    Judge judge = new Judge(layout, Columns.needed(List.of(set), layout), share, job);
    List<Survivor> kept = new Filter(set, Walls.NONE, layout.centre(), judge).run();
    judge.report();
    return new Survivors(kept, judge.error());
  }

  private Survivors unite(List<Option> options) {
    Table candidates = new Table(options.size());
    double error = 0;
    for (Option option : options) {
      error = Math.max(error, option.sums.error());
      for (Survivor sum : option.sums.list()) {
        candidates.add(sum.row());
      }
    }
    Judge judge =
        new Judge(layout, Columns.needed(List.of(candidates), layout), tolerance / 2, job);
    Filter filter = new Filter(candidates, Walls.NONE, layout.centre(), judge);
    for (int own = 0, index = 0; own < options.size(); own++) {
      for (Survivor sum : options.get(own).sums.list()) {
        if (beatsOthers(sum, own, options, judge)) {
          filter.keep(index, sum.witness());
        }
        index++;
      }
    }
    List<Survivor> kept = filter.run();
    judge.report();
    return new Survivors(kept, error + judge.error());
  }

  /** Whether a sum beats the other options at its own witness, where they are valued set by set. */
  private static boolean beatsOthers(Survivor sum, int own, List<Option> options, Judge judge) {
    judge.poll();
    double level = sum.witness().dot(sum.row().values) + judge.threshold();
    for (int other = 0; other < options.size(); other++) {
      if (other != own
          && judge.scanner().podium(options.get(other).sets, sum.witness()).least() <= level) {
        return false;
      }
    }
    return true;
  }

  /** Drops the exact rows that doubles kept although they are nowhere strictly least. */
  private Survivors minimal(Survivors survivors, List<Option> options) {
    Judge judge = new Judge(layout, 0, job);
    List<Survivor> needed = new ArrayList<>(survivors.list());
    Rivals rivals = null;
    for (int index = needed.size() - 1; index >= 0 && needed.size() > 1; index--) {
      if (!isAloneLeast(needed.get(index), options, judge)) {
        rivals = rivals == null ? new Rivals(new Survivors(needed, 0).table()) : rivals;
        if (!judge.isNeeded(needed.get(index).row(), rivals)) {
          needed.remove(index);
          rivals = null;
        }
      }
    }
    judge.report();
    return new Survivors(needed, 0);
  }

  /** Whether, at its witness, every other sum is provably worth more. */
  private static boolean isAloneLeast(Survivor sum, List<Option> options, Judge judge) {
    judge.poll();
    Podium podium = Podium.EMPTY;
    for (Option option : options) {
      podium = podium.or(judge.scanner().podium(option.sets, sum.witness()));
    }
    return podium.runnerUp() > judge.clearlyAbove(sum.row(), sum.witness());
  }
}
