package org.hyperloss.internal.mdp;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A strongly connected set of open vertices. */
final class Component {
  private final List<Vertex> vertices;

  Component(List<Vertex> vertices) {
    this.vertices = vertices;
    for (int i = 0; i < vertices.size(); i++) {
      vertices.get(i).index = i;
    }
  }

  List<Vertex> vertices() {
    return vertices;
  }

  int size() {
    return vertices.size();
  }

  /** Whether the vertex is one of these; its index is then its place among them. */
  boolean contains(Vertex vertex) {
    int index = vertex.index;
    return index >= 0 && index < size() && vertices.get(index).equals(vertex);
  }

  boolean hasCycle() {
    if (size() > 1) {
      return true;
    }
    for (Option option : vertices.get(0).options()) {
      if (Arrays.asList(option.targets).contains(vertices.get(0))) {
        return true;
      }
    }
    return false;
  }

  /** Visits the targets that lie outside. */
  void forEachExit(Consumer<Vertex> visitor) {
    for (Vertex vertex : vertices) {
      for (Option option : vertex.options()) {
        Arrays.stream(option.targets).filter(target -> !contains(target)).forEach(visitor);
      }
    }
  }

  /** The work of one look at every option. */
  long weight() {
    long weight = 0;
    for (Vertex vertex : vertices) {
      for (Option option : vertex.options()) {
        weight += 1 + option.size();
      }
    }
    return weight;
  }
}
