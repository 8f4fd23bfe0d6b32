package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.List;

/**
 * What one task's runs have to teach, sorted into shards by the situation that each lesson is for.
 * One thread teaches a shard, task by task, so every situation learns in the same order however
 * many shards there are.
 */
final class Lessons {
  /** Changes only one situation, and those below it that are new in this batch. */
  interface Lesson {
    void teach(Learner learner);
  }

  private final List<List<Lesson>> shards = new ArrayList<>();

  Lessons(int shardCount) {
    for (int shard = 0; shard < shardCount; shard++) {
      shards.add(new ArrayList<>());
    }
  }

  /** Lessons with equal addresses go to the same shard. */
  void add(long address, Lesson lesson) {
    shards.get((int) (((address & 0xffffffffL) * shards.size()) >>> 32)).add(lesson);
  }

  List<Lesson> shard(int shard) {
    return shards.get(shard);
  }
}
