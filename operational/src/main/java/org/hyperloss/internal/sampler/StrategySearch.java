package org.hyperloss.internal.sampler;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.strategy.Strategy;

/**
 * The search for a good strategy: a {@link Survey}, then {@link Habits} without cues and with them,
 * and then the {@link HistoryTree} of histories. In each stage, curiosity falls from full to none.
 *
 * <p>It alternates two parallel steps: a batch of runs against what has been learnt, which does not
 * change meanwhile, and the learning of that batch's {@link Lessons}.
 */
final class StrategySearch {
  private static final Effort LARGEST_DEFAULT = new Effort(1 << 20, 1 << 27);
  private static final int LEAST_DEFAULT_RUNS = 1 << 14;
  private static final int DEFAULT_RUNS_PER_HISTORY = 1 << 9;
  private static final long MOST_RUNS = 1 << 25;
  private static final long MOST_HABIT_RUNS = 1 << 17;
  private static final int MOST_WORK_PER_RUN = 1 << 11;

  /** The memory for what is learnt, in words of 8 bytes. */
  private static final int MOST_WORDS = 1 << 23;

  /**
   * The tree gets about this many nodes times the square root of the runs, so each node gets more
   * runs too.
   */
  private static final double NODES_PER_ROOT = 32;

  private static final int BATCHES_FOR_HABITS = 48;
  private static final int BATCHES_FOR_TREE = 128;
  private static final int SMALLEST_BATCH = 8;
  private static final int LARGEST_BATCH = 1 << 14;

  /** How many standard errors each candidate asks of a detail before it keeps it. */
  private static final List<Double> CAUTIONS = List.of(3.0, 1.25, 0.0);

  /** The chances that a choice considers another option, and that leaving the tree extends it. */
  record Mood(double curiosity, double growth) {}

  private enum Stage {
    HABITS_WITHOUT_CUES,
    HABITS,
    TREE
  }

  private final World world;
  private final Batches batches;
  private final Job job;
  private final Survey survey;
  private final Effort plan;
  private final double growth;
  private final Habits habits;
  private final Deque<Stage> stages = new ArrayDeque<>(List.of(Stage.values()));
  private Effort stageStart;
  private HistoryTree tree;

  /** The memory of the habits and the tallies. */
  private long words;

  StrategySearch(World world, OptionalLong samples, Batches batches, Job job) {
    this.world = world;
    this.batches = batches;
    this.job = job;
    Effort most = samples.isPresent() ? planFor(samples.getAsLong()) : LARGEST_DEFAULT;
    survey = Survey.of(world, most, batches);
    long enough =
        Math.max(LEAST_DEFAULT_RUNS, (long) DEFAULT_RUNS_PER_HISTORY * survey.histories());
    plan = samples.isPresent() ? most : new Effort(Math.min(enough, most.runs()), most.work());
    growth = NODES_PER_ROOT / Math.sqrt((double) plan.runs());
    habits = new Habits(world, survey.heeded());
    if (!world.hasChoices()) {
      stages.remove(Stage.HABITS_WITHOUT_CUES);
    }
    stageStart = batches.spent();
    tree = newTree();
  }

  private static Effort planFor(long samples) {
    long runs = Math.min(samples, MOST_RUNS);
    return new Effort(runs, Math.max(LARGEST_DEFAULT.work(), runs * MOST_WORK_PER_RUN));
  }

  private HistoryTree newTree() {
    int first = world.firstEvent();
    History.Step start = new History.Step(0, "", first, habits.option(first, Habits.NO_CUE));
    return new HistoryTree(world.events(), survey.smallKeys(), start);
  }

  /** Searches until it has done this much work in all, and says whether there is more to do. */
  boolean advanceTo(long work) {
    while (!stages.isEmpty() && batches.spent().work() < work) {
      Stage stage = stages.element();
      Effort done = batches.spent().minus(stageStart);
      double progress = done.shareOf(planOf(stage));
      if (progress < 1) {
        Mood mood = new Mood(1 - progress, growth);
        learn(
            stage, batches.run(batchSize(stage, done, progress), task -> scout(stage, mood, task)));
      } else {
        finishStage();
      }
    }
    return !stages.isEmpty();
  }

  private Effort planOf(Stage stage) {
    Effort eighth = plan.over(8);
    Effort habit = new Effort(Math.min(eighth.runs(), MOST_HABIT_RUNS), eighth.work());
    return stage == Stage.TREE ? plan.minus(habit).minus(habit) : habit;
  }

  private void finishStage() {
    if (stages.remove() == Stage.HABITS) {
      habits.settle();
      tree = newTree();
    }
    stageStart = batches.spent();
  }

  /** Small while little is known, and never so large that its outcomes fill the memory. */
  private int batchSize(Stage stage, Effort done, double progress) {
    double stageRuns = progress == 0 ? 0 : done.runs() / progress;
    int count = stage == Stage.TREE ? BATCHES_FOR_TREE : BATCHES_FOR_HABITS;
    double size = Math.min(done.runs() / 4.0, stageRuns / count);
    int most = Math.min(LARGEST_BATCH, MOST_WORDS / 2 / RegretTally.size(world.menu()));
    return (int) Math.max(SMALLEST_BATCH, Math.min(size, most));
  }

  private Lessons scout(Stage stage, Mood mood, Batches.Task task) {
    Lessons lessons = new Lessons(job.threads(), task.runs());
    Runnable scout =
        stage == Stage.TREE
            ? new TreeScout(tree, habits, world.menu(), mood, task, lessons)::run
            : new HabitScout(habits, stage == Stage.HABITS, mood.curiosity, task, lessons)::run;
    for (int run = 0; run < task.runs(); run++) {
      scout.run();
    }
    return lessons;
  }

  private void learn(Stage stage, List<Lessons> batch) {
    long room = (stage == Stage.TREE ? MOST_WORDS : MOST_WORDS / 4) - words - tree.footprint();
    Job teachers = batch.size() == 1 ? job.withoutPool() : job;
    for (long added : teachers.map(job.threads(), shard -> learn(batch, shard, room > 0))) {
      words += added;
    }
    if (room > 0) {
      batch.forEach(lessons -> lessons.grow(tree));
    }
  }

  private long learn(List<Lessons> batch, int shard, boolean mayGrow) {
    Learner learner = new Learner(world.menu(), mayGrow);
    for (Lessons lessons : batch) {
      lessons.teach(shard, tree, learner);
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
    int runs = (int) (1 + batches.spent().runs() / 32);
    Strategy winner = candidates.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Strategy candidate : candidates) {
      double mean = Moments.total(batches.rerun(runs, new Player(world, candidate)::play)).mean();
      if (mean < least) {
        least = mean;
        winner = candidate;
      }
    }
    return winner;
  }

  private Strategy strategy(double caution) {
    return new StrategyBuilder(world.menu(), tree, habits, caution, job.budget()).strategy();
  }
}
