package org.hyperloss.internal.refinement.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.refinement.graph.BeliefGraph;
import org.hyperloss.internal.refinement.graph.Goal;
import org.hyperloss.internal.refinement.simplex.Sum;

/**
 * Splits a goal into parts that share no final state. A loss can be chosen for each apart from the
 * others, so the goal holds just when they all do, and their strategies add instead of multiplying.
 */
final class Independence {
  private final int[] vertices;
  private final int[] parent;

  private Independence(int[] vertices) {
    this.vertices = vertices;
    parent = IntStream.range(0, vertices.length).toArray();
  }

  static List<Vector> parts(Goal goal, Budget budget) {
    BeliefGraph graph = goal.graph();
    Vector whole = goal.difference();
    Independence groups = new Independence(graph.reachable(whole));
    Map<Integer, Integer> firstLeafWith = new HashMap<>();
    for (int vertex : groups.vertices) {
      budget.spend(graph.cost(vertex));
      for (Vector option : graph.options(vertex)) {
        Arrays.stream(option.indices()).forEach(below -> groups.join(vertex, below));
      }
      if (!graph.isChoice(vertex)) {
        for (int state : graph.posterior(vertex).indices()) {
          groups.join(vertex, firstLeafWith.computeIfAbsent(state, unused -> vertex));
        }
      }
    }
    Map<Integer, Sum> parts = new LinkedHashMap<>();
    for (int k = 0; k < whole.size(); k++) {
      int vertex = whole.indices()[k];
      parts
          .computeIfAbsent(groups.find(vertex), unused -> new Sum())
          .add(vertex, Sum.weight(whole, k));
    }
    return parts.values().stream().map(Sum::toVector).toList();
  }

  private int find(int vertex) {
    int at = Arrays.binarySearch(vertices, vertex);
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private void join(int one, int other) {
    parent[find(one)] = find(other);
  }
}
