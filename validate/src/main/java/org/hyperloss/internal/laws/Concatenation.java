package org.hyperloss.internal.laws;

import java.util.List;
import java.util.stream.Stream;

final class Concatenation {
  private Concatenation() {}

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}
