package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.job.Job;

/** Drops the exact rows that doubles kept although they are nowhere strictly least. */
final class Minimiser {
  private final List<PrunedSum> options;
  private final DropJudge judge;

  Minimiser(List<PrunedSum> options, Layout layout, Job job) {
    this.options = options;
    this.judge = new DropJudge(layout, 0, job);
  }

  Survivors minimal(Survivors survivors) {
    List<Survivor> needed = new ArrayList<>(survivors.list());
    Rivals rivals = null;
    for (int index = needed.size() - 1; index >= 0 && needed.size() > 1; index--) {
      if (!isAloneLeast(needed.get(index))) {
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

  /** Whether, at its witness, every other sum of every option is provably worth more. */
  private boolean isAloneLeast(Survivor sum) {
    LeastTwo leastTwo = LeastTwo.EMPTY;
    for (PrunedSum option : options) {
      leastTwo = leastTwo.or(judge.scanner().leastTwo(option.sets(), sum.witness()));
    }
    return leastTwo.runnerUp() > judge.clearlyAbove(sum.row(), sum.witness());
  }
}
