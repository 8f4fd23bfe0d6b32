package org.hyperloss.internal.mdp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.job.Budget;

/** Tarjan's strongly connected components of the open vertices, without recursion. */
final class OpenComponents {
  private static final int DONE = Integer.MAX_VALUE;

  private static final class Visit {
    final int number;
    int lowest;
    int option;
    int edge;

    Visit(int number) {
      this.number = number;
      lowest = number;
    }
  }

  private final Map<Vertex, Visit> visits = new HashMap<>();
  private final Deque<Vertex> path = new ArrayDeque<>();
  private final Deque<Vertex> pending = new ArrayDeque<>();
  private final List<Component> components = new ArrayList<>();

  private OpenComponents() {}

  /** Those that the root can reach, each after all that it can reach itself. */
  static List<Component> below(Vertex root, Budget budget) {
    OpenComponents search = new OpenComponents();
    if (root.isOpen()) {
      search.enter(root);
    }
    while (!search.path.isEmpty()) {
      budget.spend(1);
      search.advance(search.path.element());
    }
    return search.components;
  }

  private void enter(Vertex vertex) {
    visits.put(vertex, new Visit(visits.size()));
    path.push(vertex);
    pending.push(vertex);
  }

  private void advance(Vertex vertex) {
    Visit visit = requireNonNull(visits.get(vertex));
    for (; visit.option < vertex.options().size(); visit.option++, visit.edge = 0) {
      Vertex[] targets = vertex.options().get(visit.option).targets;
      for (; visit.edge < targets.length; visit.edge++) {
        Vertex target = targets[visit.edge];
        if (target.isOpen()) {
          Visit other = visits.get(target);
          if (other == null) {
            enter(target);
            return;
          }
          visit.lowest = Math.min(visit.lowest, other.lowest);
        }
      }
    }
    path.pop();
    if (visit.lowest == visit.number) {
      collectUpTo(vertex);
    }
  }

  private void collectUpTo(Vertex first) {
    List<Vertex> members = new ArrayList<>();
    Vertex member;
    do {
      member = pending.pop();
      requireNonNull(visits.get(member)).lowest = DONE;
      members.add(member);
    } while (!member.equals(first));
    components.add(new Component(members));
  }
}
