package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lark's filter, within a cell: each candidate is compared only with the rows kept so far, and
 * where it beats them all, the least of the undecided rows is kept.
 *
 * <p>A kept row is never dropped later, so the errors of the drops do not add up.
 */
final class Filter {
  private final Table candidates;
  private final Walls walls;
  private final ColumnBelief inside;
  private final DropJudge judge;
  private final Rivals kept = new Rivals(new Table(8));
  private final @Nullable ColumnBelief[] witnesses;
  private double worthInside = Double.POSITIVE_INFINITY;

  /** The belief must lie inside the walls, away from every tie. */
  Filter(Table candidates, Walls walls, ColumnBelief inside, DropJudge judge) {
    this.candidates = candidates;
    this.walls = walls;
    this.inside = inside;
    this.judge = judge;
    this.witnesses = new ColumnBelief[candidates.size()];
  }

  /** Keeps a candidate that is already known to be needed. */
  void keep(int index, ColumnBelief witness) {
    Row row = candidates.row(index);
    witnesses[index] = witness;
    kept.add(row);
    worthInside = Math.min(worthInside, inside.dot(row.values));
  }

  /** The survivors, in the order of the candidates. Their error stays with the judge. */
  List<Survivor> run() {
    if (kept.table().size() == 0 && candidates.size() > 0) {
      keepLeast(inside, 0);
    }
    List<Survivor> survivors = new ArrayList<>();
    for (int index = 0; index < candidates.size(); index++) {
      ColumnBelief witness = decide(index);
      if (witness != null) {
        survivors.add(new Survivor(candidates.row(index), witness));
      }
    }
    return survivors;
  }

  private @Nullable ColumnBelief decide(int index) {
    Row candidate = candidates.row(index);
    while (witnesses[index] == null) {
      DropJudge.Verdict verdict = judge.examine(candidate, kept, walls);
      if (verdict == DropJudge.Verdict.DROP) {
        break;
      } else if (verdict == DropJudge.Verdict.GAINS) {
        keepLeast(awayFromTies(candidate), index);
      } else {
        keep(index, inside);
      }
    }
    return witnesses[index];
  }

  /**
   * The simplex stops at a corner, where rows tie. This moves inwards as far as keeps half of the
   * candidate's gain, which is concave.
   */
  private ColumnBelief awayFromTies(Row candidate) {
    double lossInside = Math.max(0, inside.dot(candidate.values) - worthInside);
    return judge.belief().towards(inside, 0.49 * judge.gain() / (judge.gain() + lossInside));
  }

  private void keepLeast(ColumnBelief belief, int from) {
    double[] worth = judge.scanner().value(candidates, belief, from);
    int best = from;
    double least = worth[from];
    for (int index = from + 1; index < witnesses.length; index++) {
      if (worth[index] < least && witnesses[index] == null) {
        least = worth[index];
        best = index;
      }
    }
    keep(best, belief);
  }
}
