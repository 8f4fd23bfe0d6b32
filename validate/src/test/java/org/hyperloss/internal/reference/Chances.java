package org.hyperloss.internal.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** A sub-distribution, as plainly as can be. */
record Chances<T>(Map<T, BigFraction> table) {
  static <T> Chances<T> none() {
    return new Chances<>(Map.of());
  }

  static <T> Chances<T> of(T value, BigFraction chance) {
    return chance.equals(BigFraction.ZERO) ? none() : new Chances<>(Map.of(value, chance));
  }

  static <T> Chances<T> surely(T value) {
    return of(value, BigFraction.ONE);
  }

  static <T> Chances<T> uniform(List<T> values) {
    return values.stream()
        .map(value -> of(value, new BigFraction(1, values.size())))
        .reduce(none(), Chances::plus);
  }

  /** Independent draws, in order. */
  static <T> Chances<List<T>> each(List<Chances<T>> draws) {
    Chances<List<T>> lists = surely(List.of());
    for (Chances<T> draw : draws) {
      lists =
          lists.bind(
              list -> draw.map(next -> Stream.concat(list.stream(), Stream.of(next)).toList()));
    }
    return lists;
  }

  Chances<T> plus(Chances<T> other) {
    Map<T, BigFraction> sum = new HashMap<>(table);
    other.table.forEach((value, chance) -> sum.merge(value, chance, BigFraction::add));
    return new Chances<>(sum);
  }

  <U> Chances<U> bind(Function<T, Chances<U>> then) {
    Map<U, BigFraction> sum = new HashMap<>();
    table.forEach(
        (value, p) ->
            then.apply(value)
                .table
                .forEach((next, q) -> sum.merge(next, p.multiply(q), BigFraction::add)));
    return new Chances<>(sum);
  }

  <U> Chances<U> map(Function<T, U> function) {
    return bind(value -> surely(function.apply(value)));
  }

  Chances<T> filter(Predicate<T> test) {
    return bind(value -> test.test(value) ? surely(value) : none());
  }

  BigFraction mean(Function<T, BigFraction> function) {
    return table.entrySet().stream()
        .map(entry -> entry.getValue().multiply(function.apply(entry.getKey())))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }
}
