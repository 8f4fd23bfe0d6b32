package org.hyperloss.internal.sampler;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.strategy.Strategy;

/**
 * The search for a good strategy: a {@link Survey}, then {@link Habits} without cues and with them,
 * and then the tree of histories. In each stage, curiosity falls from full to none.
 *
 * <p>It alternates two parallel steps: a batch of runs against what has been learnt, which does not
 * change meanwhile, and the learning of that batch's {@link Lessons}.
 */
final class Search {
  private static final Effort LARGEST_DEFAULT = new Effort(1 << 20, 1 << 27);
  private static final int LEAST_DEFAULT_RUNS = 1 << 15;
  private static final int DEFAULT_RUNS_PER_HISTORY = 1 << 10;
  private static final long MOST_RUNS = 1 << 25;
  private static final int MOST_WORK_PER_RUN = 1 << 11;

  /** The memory for situations, in words of 8 bytes. */
  private static final int MOST_WORDS = 1 << 23;

  private static final int WORDS_PER_SITUATION = 40;
  private static final int LEAST_MISSES_PER_CHILD = 4;
  private static final int BATCHES_PER_STAGE = 128;
  private static final int SMALLEST_BATCH = 8;
  private static final int LARGEST_BATCH = 1 << 14;

  /** How many standard errors each candidate asks of a detail before it keeps it. */
  private static final List<Double> CAUTIONS = List.of(3.0, 1.25, 0.0);

  private enum Stage {
    HABITS_WITHOUT_CUES,
    HABITS,
    TREE
  }

  private final World world;
  private final Batches batches;
  private final Job job;
  private final Effort plan;
  private final Habits habits;
  private final int missesPerChild;
  private final Deque<Stage> stages = new ArrayDeque<>(List.of(Stage.values()));
  private Effort stageStart;
  private Situation root;
  private long words;

  Search(World world, OptionalLong samples, Batches batches, Job job) {
    this.world = world;
    this.batches = batches;
    this.job = job;
    Effort most = samples.isPresent() ? planFor(samples.getAsLong()) : LARGEST_DEFAULT;
    Survey survey = Survey.of(world, most, batches);
    long enough =
        Math.max(LEAST_DEFAULT_RUNS, (long) DEFAULT_RUNS_PER_HISTORY * survey.histories());
    plan = samples.isPresent() ? most : new Effort(Math.min(enough, most.runs()), most.work());
    habits = new Habits(world, survey.heeded());
    int situations = MOST_WORDS / (WORDS_PER_SITUATION + world.menu().listed().size()) + 1;
    missesPerChild = (int) Math.max(LEAST_MISSES_PER_CHILD, plan.runs() / situations);
    if (!world.hasChoices()) {
      stages.remove(Stage.HABITS_WITHOUT_CUES);
    }
    stageStart = batches.spent();
    root = newRoot();
  }

  private static Effort planFor(long samples) {
    long runs = Math.min(samples, MOST_RUNS);
    return new Effort(runs, Math.max(LARGEST_DEFAULT.work(), runs * MOST_WORK_PER_RUN));
  }

  private Situation newRoot() {
    int first = world.firstEvent();
    boolean choice = habits.event(first).kind() == Event.Kind.CHOICE;
    return new Situation(
        first, habits.newBandit(first, choice ? habits.option(first, Habits.NO_CUE) : 0));
  }

  /** Searches until it has done this much work in all, and says whether there is more to do. */
  boolean advanceTo(long work) {
    while (!stages.isEmpty() && batches.spent().work() < work) {
      Stage stage = stages.element();
      Effort done = batches.spent().minus(stageStart);
      double progress = done.shareOf(planOf(stage));
      if (progress < 1) {
        learn(batches.run(batchSize(done, progress), task -> scout(stage, progress, task)));
      } else {
        stages.remove();
        stageStart = batches.spent();
        root = stage == Stage.TREE ? root : newRoot();
      }
    }
    return !stages.isEmpty();
  }

  private Effort planOf(Stage stage) {
    return switch (stage) {
      case HABITS_WITHOUT_CUES -> plan.over(32);
      case HABITS -> plan.over(8);
      case TREE -> plan.minus(plan.over(5));
    };
  }

  /** Small while little is known, and never so large that its outcomes fill the memory. */
  private int batchSize(Effort done, double progress) {
    double stageRuns = progress == 0 ? 0 : done.runs() / progress;
    double size = Math.min(done.runs() / 8.0, stageRuns / BATCHES_PER_STAGE);
    int most = Math.min(LARGEST_BATCH, MOST_WORDS / 2 / (1 + world.menu().listed().size()));
    return (int) Math.max(SMALLEST_BATCH, Math.min(size, most));
  }

  private Lessons scout(Stage stage, double progress, Batches.Task task) {
    Lessons lessons = new Lessons(job.threads());
    double curiosity = 1 - progress;
    Runnable scout =
        stage == Stage.TREE
            ? new TreeScout(root, habits, curiosity, missesPerChild, task, lessons)::run
            : new HabitScout(habits, stage == Stage.HABITS, curiosity, task, lessons)::run;
    for (int run = 0; run < task.runs(); run++) {
      scout.run();
    }
    return lessons;
  }

  private void learn(List<Lessons> batch) {
    boolean mayGrow = words < (stages.element() == Stage.TREE ? MOST_WORDS : MOST_WORDS / 4);
    Job teachers = batch.size() == 1 ? job.withoutPool() : job;
    for (long growth : teachers.map(job.threads(), shard -> learn(batch, shard, mayGrow))) {
      words += growth;
    }
    job.budget().checkMemory();
  }

  private long learn(List<Lessons> batch, int shard, boolean mayGrow) {
    Learner learner = new Learner(world.menu(), mayGrow);
    for (Lessons lessons : batch) {
      for (Lessons.Lesson lesson : lessons.shard(shard)) {
        lesson.teach(learner);
      }
    }
    return learner.finish();
  }

  /** A strategy from what has been learnt so far. */
  Strategy draft() {
    return strategy(CAUTIONS.get(1));
  }

  /**
   * The best of a few strategies, from plain to detailed, on runs that they were not learnt from.
   * Details that only fit the noise of the search lose here.
   */
  Strategy winner() {
    List<Strategy> candidates =
        job.map(CAUTIONS.size(), i -> strategy(CAUTIONS.get(i))).stream().distinct().toList();
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    int runs = (int) (1 + batches.spent().runs() / 16);
    Strategy winner = candidates.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Strategy candidate : candidates) {
      List<Moments> parts = batches.rerun(runs, new Player(world, candidate)::play);
      double mean = parts.stream().reduce(Moments.NONE, Moments::plus).mean();
      if (mean < least) {
        least = mean;
        winner = candidate;
      }
    }
    return winner;
  }

  private Strategy strategy(double caution) {
    return new Harvest(world, habits, missesPerChild, caution, job.budget()).strategy(root);
  }
}
