package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.List;

/** Updates the bandits and tallies of one shard after a batch, and counts the memory it adds. */
final class Learner {
  private final ActionMenu menu;
  private final boolean mayGrow;
  private final List<Bandit> changedBandits = new ArrayList<>();
  private final List<RegretTally> changedTallies = new ArrayList<>();
  private long growth;

  Learner(ActionMenu menu, boolean mayGrow) {
    this.menu = menu;
    this.mayGrow = mayGrow;
  }

  /** Says whether there is room for something of this many words, and if so counts them. */
  boolean reserve(int words) {
    growth += mayGrow ? words : 0;
    return mayGrow;
  }

  void tried(Bandit bandit, int option, double loss) {
    if (bandit.learn(option, loss)) {
      // A copy, so that the compiler need not allocate the view that every lesson passes.
      changedBandits.add(new Bandit(bandit.cells(), bandit.at()));
    }
  }

  void ended(History last, ActionLosses outcome, double habitualRegret) {
    if (last.tally == null && reserve(RegretTally.size(menu))) {
      last.tally = new RegretTally(menu);
    }
    if (last.tally != null) {
      ended(last.tally, outcome, habitualRegret);
    }
  }

  void ended(RegretTally tally, ActionLosses outcome, double habitualRegret) {
    if (tally.isReviewed()) {
      changedTallies.add(tally);
    }
    growth += tally.add(outcome, habitualRegret, mayGrow);
  }

  /** Reviews what has changed, and gives the words of memory that were added. */
  long finish() {
    changedBandits.forEach(Bandit::review);
    changedTallies.forEach(RegretTally::review);
    return growth;
  }
}
