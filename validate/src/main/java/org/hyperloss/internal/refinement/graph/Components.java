package org.hyperloss.internal.refinement.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The strongly connected components of a graph, by Tarjan's method with no recursion. */
final class Components {
  private static final int NONE = -1;

  private final int[][] successors;
  private final int[] height;
  private final int[] lowest;
  private final int[] nextEdge;
  private final int[] componentOf;
  private final int[] stack;
  private final List<int[]> lastFirst = new ArrayList<>();
  private int stackSize;

  Components(int[][] successors) {
    this.successors = successors;
    int count = successors.length;
    height = new int[count];
    lowest = new int[count];
    nextEdge = new int[count];
    componentOf = new int[count];
    stack = new int[count];
    Arrays.fill(height, NONE);
    Arrays.fill(componentOf, NONE);
    for (int root = 0; root < count; root++) {
      if (height[root] == NONE) {
        search(root);
      }
    }
  }

  /** Each component comes after all those that it leads to. */
  List<int[]> lastFirst() {
    return lastFirst;
  }

  /** The vertices that an edge from another component leads to. */
  BitSet entries() {
    BitSet entries = new BitSet();
    for (int from = 0; from < successors.length; from++) {
      for (int to : successors[from]) {
        if (componentOf[to] != componentOf[from]) {
          entries.set(to);
        }
      }
    }
    return entries;
  }

  private void search(int root) {
    Deque<Integer> path = new ArrayDeque<>(List.of(root));
    while (!path.isEmpty()) {
      int at = path.getFirst();
      if (height[at] == NONE) {
        height[at] = stackSize;
        lowest[at] = stackSize;
        stack[stackSize++] = at;
      }
      if (nextEdge[at] == successors[at].length) {
        finish(path.pop());
      } else if (height[successors[at][nextEdge[at]]] == NONE) {
        path.push(successors[at][nextEdge[at]]);
      } else {
        int next = successors[at][nextEdge[at]++];
        lowest[at] = componentOf[next] == NONE ? Math.min(lowest[at], lowest[next]) : lowest[at];
      }
    }
  }

  private void finish(int vertex) {
    if (lowest[vertex] == height[vertex]) {
      int[] members = Arrays.copyOfRange(stack, height[vertex], stackSize);
      for (int member : members) {
        componentOf[member] = lastFirst.size();
      }
      lastFirst.add(members);
      stackSize = height[vertex];
    }
  }
}
