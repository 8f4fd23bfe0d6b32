package org.hyperloss.internal.strategy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperloss.internal.source.Span;

/** The part of a strategy that fits in some number of lines: the moves nearest its start. */
final class Excerpt {
  /** Where the moves of a watch that were left out would be. */
  static final int OMITTED = -1;

  private static final int LEAST_EDGES = 8;

  private final Strategy strategy;
  private final Vocabulary words;
  private final Map<Integer, List<Edge>> edges = new LinkedHashMap<>();

  Excerpt(Strategy strategy, Vocabulary words, int maxLines) {
    this.strategy = strategy;
    this.words = words;
    Deque<Integer> queue = new ArrayDeque<>(List.of(0));
    Set<Integer> queued = new HashSet<>(queue);
    int lines = 0;
    while (!queue.isEmpty() && (lines < maxLines || edges.isEmpty())) {
      int number = queue.remove();
      List<Edge> out = trimmed(Edge.from(move(number), words), Math.max(LEAST_EDGES, maxLines / 2));
      edges.put(number, out);
      lines += move(number) instanceof Strategy.Watch ? 1 + out.size() : out.size();
      for (Edge edge : out) {
        if (edge.next() != OMITTED && queued.add(edge.next())) {
          queue.add(edge.next());
        }
      }
    }
    queue.stream()
        .filter(number -> move(number) instanceof Strategy.Guess)
        .forEach(guess -> edges.put(guess, List.of()));
  }

  private static List<Edge> trimmed(List<Edge> all, int most) {
    if (all.size() <= most) {
      return all;
    }
    List<Edge> kept = new ArrayList<>(all.subList(0, most - 2));
    kept.add(new Edge("in " + (all.size() - most + 1) + " more cases", OMITTED));
    kept.add(all.get(all.size() - 1));
    return kept;
  }

  /** The numbers of its moves, in breadth-first order. */
  Set<Integer> numbers() {
    return edges.keySet();
  }

  List<Edge> edges(int number) {
    return requireNonNull(edges.get(number));
  }

  Strategy.Move move(int number) {
    return strategy.moves().get(number);
  }

  String text(int number) {
    return words.describe(move(number));
  }

  Span span(int number) {
    return words.span(move(number));
  }
}
