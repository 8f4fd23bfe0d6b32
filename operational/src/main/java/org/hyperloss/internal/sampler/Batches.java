package org.hyperloss.internal.sampler;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;

/**
 * Makes batches of runs in parallel. How a batch is cut into tasks depends only on its size, a
 * task's generator only on the seed and the task's index, and results are gathered in the order of
 * the tasks. So the number of threads cannot change a result.
 */
final class Batches {
  private static final int LEAST_RUNS_PER_TASK = 128;
  private static final int MOST_TASKS = 64;

  /** A share of a batch. */
  record Task(int runs, Runner runner, UniformRandomProvider random) {}

  private final World world;
  private final Job job;
  private final Counter counter;
  private final long seed;
  private final TaskLedger total;
  private long tasksStarted;
  private long runs;

  /** Batches that count their runs under different counters are independent. */
  Batches(World world, Sampler.Options options, Counter counter, Job job) {
    this.world = world;
    this.job = job;
    this.counter = counter;
    this.seed = Keys.pair(options.seed(), counter.name().hashCode());
    this.total = new TaskLedger(job.budget(), options.stepLimit());
  }

  /** The result of each task. A batch that the budget interrupts counts for nothing. */
  <T> List<T> run(int size, Function<Task, T> work) {
    List<T> results = rerun(size, work);
    tasksStarted += results.size();
    return results;
  }

  /** As {@link #run}, but the next batch draws the same random numbers, for a fair comparison. */
  <T> List<T> rerun(int size, Function<Task, T> work) {
    int tasks = Ints.constrainToRange(size / LEAST_RUNS_PER_TASK, 1, MOST_TASKS);
    long first = tasksStarted;
    List<Supplier<T>> results =
        job.map(tasks, index -> runTask(first + index, (size + index) / tasks, work));
    List<T> gathered = results.stream().map(Supplier::get).toList();
    runs += size;
    job.monitor().count(counter, size);
    return gathered;
  }

  /** Gives what remains to be done in the order of the tasks, which includes failing. */
  private <T> Supplier<T> runTask(long index, int size, Function<Task, T> work) {
    long key = Keys.pair(seed, index);
    UniformRandomProvider random = new XoRoShiRo128PlusPlus(key, Keys.pair(key, seed));
    TaskLedger ledger = total.fork();
    try {
      T result = work.apply(new Task(size, world.runner(random, ledger), random));
      ledger.report();
      return () -> {
        total.join(ledger);
        return result;
      };
    } catch (BadInput badLoss) {
      return () -> {
        throw badLoss;
      };
    }
  }

  Effort spent() {
    return new Effort(runs, total.work());
  }

  List<Diagnostic> warnings() {
    return total.warnings();
  }
}
