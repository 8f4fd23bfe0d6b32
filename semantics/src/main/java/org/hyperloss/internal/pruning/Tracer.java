package org.hyperloss.internal.pruning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/** Finds the {@link Origin}s of vectors. */
final class Tracer {
  private final Layout layout;
  private final DropJudge judge;
  private final Rivals rivals;
  private final List<List<Table>> options;

  Tracer(List<Vector> pruned, List<List<List<Vector>>> options, Job job) {
    List<List<List<Vector>>> all = new ArrayList<>(options);
    all.add(List.of(pruned));
    layout = Layout.of(all);
    judge = new DropJudge(layout, 0, job);
    rivals = new Rivals(layout.table(pruned));
    this.options = options.stream().map(sets -> sets.stream().map(layout::table).toList()).toList();
  }

  List<Origin> origins() {
    Table pruned = rivals.table();
    List<Origin> origins =
        IntStream.range(0, pruned.size()).mapToObj(pruned::row).map(this::origin).toList();
    judge.report();
    return origins;
  }

  private Origin origin(Row row) {
    ColumnBelief witness = witness(row);
    Origin nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < options.size(); option++) {
      List<Integer> terms = new ArrayList<>();
      Row sum = layout.row(Vector.ZERO);
      for (Table set : options.get(option)) {
        int term = judge.scanner().least(set, witness);
        terms.add(term);
        sum = sum.plus(set.row(term));
      }
      double distance = sum.distanceFrom(row);
      if (distance < least) {
        least = distance;
        nearest = new Origin(option, List.copyOf(terms));
      }
    }
    return requireNonNull(nearest);
  }

  /** Every state has some weight in it, so that no set is left with a tie. */
  private ColumnBelief witness(Row row) {
    if (rivals.table().size() == 1) {
      return layout.centre();
    }
    boolean gains = judge.examine(row, rivals, Walls.NONE) == DropJudge.Verdict.GAINS;
    double gain = gains ? judge.gain() : judge.threshold();
    return judge.belief().towards(layout.centre(), gain / (4 * layout.magnitude()));
  }
}
