package org.hyperloss.internal.pruning;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.hyperloss.internal.job.Job;

/**
 * Prunes the union of sums that are pruned already.
 *
 * <p>Most sums that stay beat the other options at their own witness, where those are valued set by
 * set, and need no linear program. Most of the rest lose to these alone, which threads can find out
 * independently. What is left goes through a {@link Filter}.
 */
final class Merger {
  private static final int SUMS_PER_TASK = 512;

  /** With fewer sums, threads would not repay the programs that are solved twice. */
  private static final int WORTH_SCREENING = 4096;

  private final List<PrunedSum> options;
  private final Layout layout;
  private final double tolerance;
  private final Job job;

  /** A sum, the number of its option, and whether it is known to stay. */
  private static final class Entry {
    final Survivor sum;
    final int option;
    boolean stays;
    boolean dropped;

    Entry(Survivor sum, int option) {
      this.sum = sum;
      this.option = option;
    }
  }

  Merger(List<PrunedSum> options, Layout layout, double tolerance, Job job) {
    this.options = options;
    this.layout = layout;
    this.tolerance = tolerance;
    this.job = job;
  }

  Survivors merge() {
    List<Entry> entries = new ArrayList<>();
    double errorOfSums = 0;
    for (int option = 0; option < options.size(); option++) {
      errorOfSums = Math.max(errorOfSums, options.get(option).sums().error());
      for (Survivor sum : options.get(option).sums().list()) {
        entries.add(new Entry(sum, option));
      }
    }
    List<List<Entry>> batches = Lists.partition(entries, SUMS_PER_TASK);
    job.forEach(batches.size(), index -> markWinners(batches.get(index)));
    int[] columns = Columns.needed(List.of(table(entries, entry -> true)), layout);
    double errorOfScreening = 0;
    if (entries.size() >= WORTH_SCREENING) {
      Table winners = table(entries, entry -> entry.stays);
      errorOfScreening =
          Collections.max(
              job.map(batches.size(), index -> screen(batches.get(index), winners, columns)));
      entries.removeIf(entry -> entry.dropped);
    }
    Survivors kept = filter(entries, columns);
    return new Survivors(kept.list(), errorOfSums + Math.max(errorOfScreening, kept.error()));
  }

  private static Table table(List<Entry> entries, Predicate<Entry> included) {
    Table table = new Table(entries.size());
    for (Entry entry : entries) {
      if (included.test(entry)) {
        table.add(entry.sum.row());
      }
    }
    return table;
  }

  private void markWinners(List<Entry> entries) {
    Scanner scanner = new Scanner(job.budget());
    for (Entry entry : entries) {
      ColumnBelief witness = entry.sum.witness();
      double level = witness.dot(entry.sum.row().values) + layout.threshold(tolerance);
      entry.stays = true;
      for (int other = 0; other < options.size() && entry.stays; other++) {
        entry.stays =
            other == entry.option
                || scanner.leastTwo(options.get(other).sets(), witness).least() > level;
      }
    }
    scanner.spend();
  }

  /** Marks the entries that lose to the winners, and returns the error of dropping them. */
  private double screen(List<Entry> entries, Table winners, int[] columns) {
    DropJudge judge = new DropJudge(layout, columns, tolerance, job);
    Rivals rivals = new Rivals(winners);
    for (Entry entry : entries) {
      entry.dropped =
          !entry.stays
              && winners.size() > 0
              && judge.examine(entry.sum.row(), rivals, Walls.NONE) == DropJudge.Verdict.DROP;
    }
    judge.report();
    return judge.error();
  }

  private Survivors filter(List<Entry> entries, int[] columns) {
    DropJudge judge = new DropJudge(layout, columns, tolerance, job);
    Filter filter = new Filter(table(entries, entry -> true), Walls.NONE, layout.centre(), judge);
    for (int index = 0; index < entries.size(); index++) {
      if (entries.get(index).stays) {
        filter.keep(index, entries.get(index).sum.witness());
      }
    }
    List<Survivor> kept = filter.run();
    judge.report();
    return new Survivors(kept, judge.error());
  }
}
