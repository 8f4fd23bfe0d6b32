package org.hyperloss.internal.campaign;

import com.google.common.collect.ImmutableSortedMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** How often each thing was met. What was never met is left out. */
public record Counts<K extends Comparable<K>>(ImmutableSortedMap<K, Long> byKey) {
  static <K extends Comparable<K>> Counts<K> of(Iterable<K> occurrences) {
    SortedMap<K, Long> counts = new TreeMap<>();
    occurrences.forEach(key -> counts.merge(key, 1L, Long::sum));
    return of(counts);
  }

  static <K extends Comparable<K>> Counts<K> of(SortedMap<K, Long> counts) {
    return new Counts<>(ImmutableSortedMap.copyOfSorted(counts));
  }

  static <K extends Comparable<K>> Counts<K> sum(Iterable<Counts<K>> parts) {
    SortedMap<K, Long> counts = new TreeMap<>();
    parts.forEach(part -> part.byKey.forEach((key, count) -> counts.merge(key, count, Long::sum)));
    return of(counts);
  }

  public long get(K key) {
    return byKey.getOrDefault(key, 0L);
  }

  public long total() {
    return byKey.values().stream().mapToLong(count -> count).sum();
  }
}
