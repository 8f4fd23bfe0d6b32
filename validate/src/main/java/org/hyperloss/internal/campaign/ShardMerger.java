package org.hyperloss.internal.campaign;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Span;

/** Puts the shards of a campaign together. The result is that of one run of all its cases. */
public final class ShardMerger {
  private ShardMerger() {}

  /** A shard's summary, and the name by which to complain of it. */
  public record Part(String name, Summary summary) {
    private Shard shard() {
      return summary.plan().shard();
    }
  }

  /** Refuses parts with other settings, parts that overlap, and parts that leave a gap. */
  public static Summary merge(List<Part> parts) {
    Part first = parts.get(0);
    Map<Integer, Part> byNumber = new HashMap<>();
    for (Part part : parts) {
      requireAlike(part, first);
      requireComplete(part);
      Part rival = byNumber.putIfAbsent(part.shard().number(), part);
      if (rival != null) {
        throw refusal(
            part,
            "shard " + part.shard() + " is also in " + rival.name() + "; give each shard once");
      }
    }
    int count = first.shard().count();
    for (int number = 1; number <= count; number++) {
      if (!byNumber.containsKey(number)) {
        throw new BadInput(
            "shard " + new Shard(number, count) + " is missing; give the results of all " + count);
      }
    }
    Plan whole = first.summary().plan().with(Shard.WHOLE);
    return Summary.combine(whole, Lists.transform(parts, Part::summary));
  }

  private static void requireAlike(Part part, Part first) {
    List<String> differences =
        part.summary().plan().with(first.shard()).differences(first.summary().plan());
    if (!differences.isEmpty()) {
      throw refusal(
          part,
          "this is another campaign than "
              + first.name()
              + ": it has "
              + String.join("; ", differences));
    }
    if (part.shard().count() != first.shard().count()) {
      throw refusal(
          part,
          "shard "
              + part.shard()
              + " does not go with shard "
              + first.shard()
              + " in "
              + first.name()
              + "; split a campaign one way");
    }
  }

  private static void requireComplete(Part part) {
    Summary summary = part.summary();
    if (!summary.isComplete()) {
      throw refusal(
          part,
          "shard "
              + part.shard()
              + " has examined only "
              + summary.tally().programs()
              + " of its "
              + summary.plan().cases()
              + " programs; finish it first");
    }
  }

  private static BadInput refusal(Part part, String message) {
    return new BadInput(Span.wholeFile(part.name()), message);
  }
}
