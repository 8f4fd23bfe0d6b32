package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/** Prunes a union of sums on dense rows: each set, then each sum, then the union. */
final class Union {
  private final Layout layout;
  private final double tolerance;
  private final Job job;

  Union(Layout layout, double tolerance, Job job) {
    this.layout = layout;
    this.tolerance = tolerance;
    this.job = job;
  }

  private record Option(int number, List<Table> sets, Survivors sums) {}

  Survivors of(List<List<List<Vector>>> options) {
    List<Option> pruned = job.map(options.size(), index -> option(index, options.get(index)));
    Survivors all = pruned.size() == 1 ? pruned.get(0).sums : unite(pruned);
    if (!layout.isExact()) {
      return all.withMoreError(layout.noise());
    }
    return tolerance == 0 ? minimal(all) : all;
  }

  private Option option(int number, List<List<Vector>> sets) {
    int choices = 0;
    for (List<Vector> set : sets) {
      choices += set.size() > 1 ? 1 : 0;
    }
    double share = tolerance / Math.max(2, 4 * choices - 2);
    List<Survivors> pruned =
        job.map(sets.size(), index -> filter(layout.table(sets.get(index)), share));
    List<Table> tables = new ArrayList<>();
    for (Survivors set : pruned) {
      tables.add(set.table());
    }
    return new Option(number, tables, new CrossSum(layout, share, job).of(pruned));
  }

  private Survivors filter(Table set, double share) {
    if (set.size() == 1) {
      return new Survivors(List.of(new Survivor(set.row(0), layout.centre())), 0);
    }
    Judge judge = new Judge(layout, share, job);
    List<Survivor> kept = new Filter(set, new Walls(null), layout.centre(), judge).run();
    judge.report();
    return new Survivors(kept, judge.error());
  }

  private Survivors unite(List<Option> options) {
    Table candidates = new Table();
    double error = 0;
    for (Option option : options) {
      error = Math.max(error, option.sums.error());
      for (Survivor sum : option.sums.list()) {
        candidates.add(sum.row());
      }
    }
    Judge judge = new Judge(layout, tolerance / 2, job);
    Filter filter = new Filter(candidates, new Walls(null), layout.centre(), judge);
    int index = 0;
    for (Option option : options) {
      for (Survivor sum : option.sums.list()) {
        if (beatsOthers(sum, option, options, judge)) {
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
  private static boolean beatsOthers(Survivor sum, Option own, List<Option> options, Judge judge) {
    judge.poll();
    double level = sum.witness().dot(sum.row().values) + judge.threshold();
    for (Option other : options) {
      if (other.number != own.number) {
        double worth = 0;
        for (Table set : other.sets) {
          worth += judge.scanner().least(set, sum.witness());
        }
        if (worth <= level) {
          return false;
        }
      }
    }
    return true;
  }

  /** Drops the exact rows that doubles kept although they are nowhere strictly least. */
  private Survivors minimal(Survivors survivors) {
    Judge judge = new Judge(layout, 0, job);
    List<Survivor> needed = new ArrayList<>(survivors.list());
    Rivals rivals = new Rivals(survivors.table());
    for (int index = needed.size() - 1; index >= 0 && needed.size() > 1; index--) {
      if (!judge.isNeeded(needed.get(index), rivals)) {
        needed.remove(index);
        rivals = new Rivals(new Survivors(needed, 0).table());
      }
    }
    judge.report();
    return new Survivors(needed, 0);
  }
}
