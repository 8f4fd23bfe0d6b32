package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What one task's runs have to teach, sorted into shards by the place that each lesson is for. One
 * thread teaches a shard, task by task, so every place learns in the same order however many shards
 * there are.
 */
final class Lessons {
  private static final int GROWTH = 4;

  /** Neighbouring cells of the tree go to one shard, so that threads seldom share a cache line. */
  private static final int CELLS_PER_BLOCK = 64;

  /** Changes only the history or the event's habits that it was added for. */
  interface Lesson {
    void teach(Learner learner);
  }

  /** The commonest lesson, what an option in the tree lost, is kept in arrays. */
  private static final class Shard {
    final List<Lesson> others;
    int[] bandits;
    int[] options;
    double[] losses;
    int size;

    Shard(int capacity) {
      others = new ArrayList<>(capacity);
      bandits = new int[capacity];
      options = new int[capacity];
      losses = new double[capacity];
    }

    void add(int bandit, int option, double loss) {
      if (size == bandits.length) {
        bandits = Arrays.copyOf(bandits, GROWTH * size);
        options = Arrays.copyOf(options, GROWTH * size);
        losses = Arrays.copyOf(losses, GROWTH * size);
      }
      bandits[size] = bandit;
      options[size] = option;
      losses[size++] = loss;
    }
  }

  private record Shoot(int node, List<History.Step> steps) {}

  private final Shard[] shards;
  private final List<Shoot> shoots = new ArrayList<>();

  Lessons(int shardCount, int runs) {
    shards = new Shard[shardCount];
    Arrays.setAll(shards, unused -> new Shard(16 + runs / shardCount));
  }

  void aboutEvent(int event, Lesson lesson) {
    shards[event % shards.length].others.add(lesson);
  }

  void aboutNode(int node, Lesson lesson) {
    shardOf(node).others.add(lesson);
  }

  void tried(int banditAt, int option, double loss) {
    shardOf(banditAt).add(banditAt, option, loss);
  }

  /** Offers steps beyond the tree for it to grow by. */
  void wentBeyond(int node, List<History.Step> steps) {
    shoots.add(new Shoot(node, steps));
  }

  private Shard shardOf(int cell) {
    return shards[Keys.bucket(cell / CELLS_PER_BLOCK, shards.length)];
  }

  void teach(int shardNumber, HistoryTree tree, Learner learner) {
    Shard shard = shards[shardNumber];
    for (int i = 0; i < shard.size; i++) {
      learner.tried(tree.bandit(shard.bandits[i]), shard.options[i], shard.losses[i]);
    }
    for (Lesson lesson : shard.others) {
      lesson.teach(learner);
    }
  }

  /** For one thread, after the shards have been taught. */
  void grow(HistoryTree tree) {
    for (Shoot shoot : shoots) {
      tree.grow(shoot.node, shoot.steps);
    }
  }
}
