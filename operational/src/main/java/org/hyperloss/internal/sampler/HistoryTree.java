package org.hyperloss.internal.sampler;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The histories that the search has met often enough to keep. A descent waits mostly for memory, so
 * all that it needs is packed into one array. There a node is the number of its {@link History},
 * whether a run has missed there, its children for small keys, and, at a choice, its {@link
 * Bandit}.
 */
final class HistoryTree {
  static final int ROOT = 1;

  /** In place of a node. */
  static final int NONE = 0;

  /** Keeps the recursion of {@link StrategyBuilder} within a small stack. */
  private static final int DEEPEST = 1_500;

  private static final int MISSED = 1;
  private static final int CHILDREN = 2;
  private static final int WORDS_PER_HISTORY = 16;

  private final List<Event> events;

  /** For each event, the keys from 0 up to this have their children in the array. */
  private final int[] smallKeys;

  private final List<History> histories = new ArrayList<>();
  private double[] cells = new double[64];
  private int used = ROOT;

  HistoryTree(List<Event> events, int[] smallKeys, History.Step start) {
    this.events = events;
    this.smallKeys = smallKeys;
    add(null, start);
  }

  History history(int node) {
    return histories.get((int) cells[node]);
  }

  int child(int node, int event, long key) {
    if (0 <= key && key < smallKeys[event]) {
      return (int) cells[node + CHILDREN + (int) key];
    }
    History child = history(node).children.find(key);
    return child == null ? NONE : child.node;
  }

  /** The one change that runs make themselves. Threads that race here write the same number. */
  void noteMiss(int node) {
    if (!hasMissed(node)) {
      cells[node + MISSED] = 1;
    }
  }

  /** Whether a run has found no child here since the last one was added. */
  boolean hasMissed(int node) {
    return cells[node + MISSED] != 0;
  }

  /** Where the bandit of a choice starts in the array. */
  int banditAt(int node, int event) {
    return node + CHILDREN + smallKeys[event];
  }

  Bandit bandit(int at) {
    return new Bandit(cells, at);
  }

  /** Roughly its size in words, without the tallies. */
  long footprint() {
    return used + (long) WORDS_PER_HISTORY * histories.size();
  }

  /** Follows the steps from a node, and adds the first history on the way that is missing. */
  void grow(int node, List<History.Step> steps) {
    History here = history(node);
    for (History.Step step : steps) {
      History child = here.children.find(step.key());
      if (child == null) {
        if (here.depth < DEEPEST) {
          link(here, add(here, step));
        }
        return;
      }
      here = child;
    }
  }

  private History add(@Nullable History parent, History.Step step) {
    History added = new History(parent, step, used);
    Event event = events.get(step.event());
    int options = event.successors().length;
    boolean choice = event.kind() == Event.Kind.CHOICE;
    int banditAt = banditAt(added.node, step.event());
    used = banditAt + (choice ? Bandit.size(options) : 0);
    cells = Doubles.ensureCapacity(cells, used, used / 2);
    cells[added.node] = histories.size();
    histories.add(added);
    if (choice) {
      bandit(banditAt).start(options, step.habitual());
    }
    return added;
  }

  private void link(History parent, History child) {
    parent.children.add(child);
    cells[parent.node + MISSED] = 0;
    if (0 <= child.key() && child.key() < smallKeys[parent.event()]) {
      cells[parent.node + CHILDREN + (int) child.key()] = child.node;
    }
  }
}
