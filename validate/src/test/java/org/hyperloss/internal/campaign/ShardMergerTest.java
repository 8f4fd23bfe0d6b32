package org.hyperloss.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.hyperloss.internal.generate.Construct;
import org.hyperloss.internal.generate.Recipe;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.BadInput;
import org.junit.jupiter.api.Test;

class ShardMergerTest {
  private static final Plan PLAN = Plan.of(5, 31, Recipe.of(3));

  private static ShardMerger.Part part(Plan plan, String shard) {
    Summary start = Summary.before(plan.with(Shard.parse(shard)));
    return new ShardMerger.Part(
        "part " + shard, Campaign.create().run(start, Job.sequential(), summary -> {}));
  }

  private static void assertRefused(String message, ShardMerger.Part... parts) {
    assertThatThrownBy(() -> ShardMerger.merge(List.of(parts)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void shardsInAnyOrderMergeToTheSummaryOfOneRun() {
    assertThat(ShardMerger.merge(List.of(part(PLAN, "3/3"), part(PLAN, "1/3"), part(PLAN, "2/3"))))
        .isEqualTo(part(PLAN, "1/1").summary());
  }

  @Test
  void aShardMayHaveNoCases() {
    Plan tiny = Plan.of(5, 2, Recipe.of(3));
    assertThat(part(tiny, "3/3").summary().tally().programs()).isZero();
    assertThat(ShardMerger.merge(List.of(part(tiny, "1/3"), part(tiny, "2/3"), part(tiny, "3/3"))))
        .isEqualTo(part(tiny, "1/1").summary());
  }

  @Test
  void overlapsGapsAndOtherSettingsAreRefused() {
    ShardMerger.Part first = part(PLAN, "1/2");
    assertRefused("shard 1/2 is also in part 1/2", first, first);
    assertRefused("shard 2/2 is missing", first);
    assertRefused("does not go with shard 1/2", first, part(PLAN, "2/3"));
    assertRefused("--seed 6, not 5", first, part(Plan.of(6, 31, Recipe.of(3)), "2/2"));
    assertRefused(
        "--without if, not nothing",
        first,
        part(Plan.of(5, 31, Recipe.of(3).without(Construct.IF)), "2/2"));
    assertRefused(
        "only 0 of its 15 programs",
        first,
        new ShardMerger.Part("begun", Summary.before(PLAN.with(new Shard(2, 2)))));
  }
}
