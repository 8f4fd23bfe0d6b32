package org.hyperloss.internal.strategy;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The strongly connected components of a strategy, by Tarjan's algorithm without recursion. */
final class Cycles {
  private static final int DONE = Integer.MAX_VALUE;

  private final int[][] successors;
  private final int[] order;
  private final int[] lowest;
  private final int[] followed;
  private final int[] path;
  private final int[] open;
  private final List<int[]> components = new ArrayList<>();
  private final BitSet onCycle = new BitSet();
  private int pathLength;
  private int openCount;
  private int visited;

  /** Of the moves that move 0 can reach. */
  Cycles(List<Strategy.Move> moves) {
    successors = moves.stream().map(Moves::successors).toArray(int[][]::new);
    order = new int[moves.size()];
    lowest = new int[moves.size()];
    followed = new int[moves.size()];
    path = new int[moves.size()];
    open = new int[moves.size()];
    enter(0);
    while (pathLength > 0) {
      int move = path[pathLength - 1];
      if (followed[move] < successors[move].length) {
        follow(move, successors[move][followed[move]++]);
      } else {
        leave(move);
      }
    }
  }

  /** Each comes after all that it leads to, and lists the moves that were found last first. */
  List<int[]> components() {
    return components;
  }

  /** The moves that are on a cycle, or can come after one. */
  BitSet aftermath() {
    BitSet reached = (BitSet) onCycle.clone();
    for (int[] component : Lists.reverse(components)) {
      if (Arrays.stream(component).anyMatch(reached::get)) {
        for (int move : component) {
          Arrays.stream(successors[move]).forEach(reached::set);
        }
      }
    }
    return reached;
  }

  boolean exist() {
    return !onCycle.isEmpty();
  }

  private void enter(int move) {
    order[move] = ++visited;
    lowest[move] = visited;
    path[pathLength++] = move;
    open[openCount++] = move;
  }

  private void follow(int move, int next) {
    if (order[next] == 0) {
      enter(next);
    } else if (order[next] != DONE) {
      onCycle.set(next);
      lowest[move] = Math.min(lowest[move], order[next]);
    }
  }

  private void leave(int move) {
    pathLength--;
    if (lowest[move] < order[move]) {
      int parent = path[pathLength - 1];
      lowest[parent] = Math.min(lowest[parent], lowest[move]);
      return;
    }
    int end = openCount;
    do {
      order[open[--openCount]] = DONE;
    } while (open[openCount] != move);
    int[] component = Arrays.copyOfRange(open, openCount, end);
    Ints.reverse(component);
    components.add(component);
  }
}
