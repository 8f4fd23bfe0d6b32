package org.hyperloss.internal.sampler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/** Updates the situations of one shard after a batch, and counts the memory that they take. */
final class Learner {
  private final Menu menu;
  private final boolean mayGrow;
  private final List<Situation> changed = new ArrayList<>();
  private long growth;

  Learner(Menu menu, boolean mayGrow) {
    this.menu = menu;
    this.mayGrow = mayGrow;
  }

  boolean mayGrow() {
    return mayGrow;
  }

  Situation grew(Situation added) {
    growth += added.footprint();
    return added;
  }

  void tried(Situation choice, int option, double loss) {
    requireNonNull(choice.bandit).learn(option, loss);
    touch(choice);
  }

  void ended(Situation last, Outcome outcome, double habitualRegret) {
    if (!menu.hasAlternatives() || (last.tally == null && !mayGrow)) {
      return;
    }
    if (last.tally == null) {
      last.tally = new Tally(menu);
    } else {
      growth -= last.tally.footprint();
    }
    last.tally.add(outcome, habitualRegret, mayGrow);
    growth += last.tally.footprint();
    touch(last);
  }

  private void touch(Situation situation) {
    if (!situation.awaitsReview) {
      situation.awaitsReview = true;
      changed.add(situation);
    }
  }

  /** Reviews what has changed, and gives the words of memory that were added. */
  long finish() {
    changed.forEach(Situation::review);
    return growth;
  }
}
