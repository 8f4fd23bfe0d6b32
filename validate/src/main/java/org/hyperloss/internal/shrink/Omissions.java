package org.hyperloss.internal.shrink;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.stream.IntStream;

/** Lists with elements left out or replaced. */
final class Omissions {
  private Omissions() {}

  /** The list without each of its elements in turn. */
  static <T> List<List<T>> ofOne(List<T> list) {
    return IntStream.range(0, list.size()).mapToObj(i -> without(list, i)).toList();
  }

  /** The same, for lists that must not be empty. */
  static <T> List<List<T>> leavingSome(List<T> list) {
    return list.size() > 1 ? ofOne(list) : List.of();
  }

  static <T> List<T> without(List<T> list, int position) {
    return replacing(list, position, List.of());
  }

  static <T> List<T> replacing(List<T> list, int position, List<T> replacement) {
    return ImmutableList.<T>builder()
        .addAll(list.subList(0, position))
        .addAll(replacement)
        .addAll(list.subList(position + 1, list.size()))
        .build();
  }
}
