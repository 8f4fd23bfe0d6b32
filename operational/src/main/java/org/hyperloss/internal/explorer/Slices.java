package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.hyperloss.internal.job.Job;

/** Maps a list on a job's threads, in slices that are each worth handing to another thread. */
final class Slices {
  private static final long SLICE_WEIGHT = 4096;

  private Slices() {}

  static <T> void forEach(List<T> items, ToLongFunction<T> weight, Consumer<T> task, Job job) {
    List<List<T>> slices = slices(items, weight, job);
    job.forEach(slices.size(), slice -> slices.get(slice).forEach(task));
  }

  static <T, R> List<R> map(List<T> items, ToLongFunction<T> weight, Function<T, R> task, Job job) {
    List<List<T>> slices = slices(items, weight, job);
    if (slices.size() == 1) {
      return map(items, task);
    }
    List<R> results = new ArrayList<>(items.size());
    job.map(slices.size(), slice -> map(slices.get(slice), task)).forEach(results::addAll);
    return results;
  }

  private static <T, R> List<R> map(List<T> items, Function<T, R> task) {
    List<R> results = new ArrayList<>(items.size());
    for (T item : items) {
      results.add(task.apply(item));
    }
    return results;
  }

  private static <T> List<List<T>> slices(List<T> items, ToLongFunction<T> weight, Job job) {
    if (job.threads() == 1) {
      return List.of(items);
    }
    List<List<T>> slices = new ArrayList<>();
    long total = 0;
    for (int from = 0, to = 1; to <= items.size(); to++) {
      total += weight.applyAsLong(items.get(to - 1));
      if (total >= SLICE_WEIGHT || to == items.size()) {
        slices.add(items.subList(from, to));
        from = to;
        total = 0;
      }
    }
    return slices;
  }
}
