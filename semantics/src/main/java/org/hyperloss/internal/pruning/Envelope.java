package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * A set of rows over two states, as the row that is least on each piece of the segment of beliefs.
 * Sums and unions are then merges of two sorted lists, and need no linear program.
 *
 * <p>Every piece holds a true row of the set, so rounding can only misplace its ends. The error
 * bounds how much more than the set a piece's row is worth anywhere on that piece.
 */
final class Envelope {
  /** What one comparison or crossing can err by, in roundings of the largest entry. */
  private static final int ROUNDINGS_PER_MERGE = 16;

  private final Row[] rows;

  /** The weight of the second state at which each piece ends. The last is 1. */
  private final double[] ends;

  private final double error;
  private int size;

  private Envelope(int capacity, double error) {
    rows = new Row[capacity];
    ends = new double[capacity];
    this.error = error;
  }

  /** The pruned union of sums, for doubles over exactly two states. */
  static Survivors of(List<List<List<Vector>>> options, Layout layout, double tolerance, Job job) {
    double rounding = ROUNDINGS_PER_MERGE * Layout.ROUNDING * layout.magnitude();
    List<Envelope> sums = new ArrayList<>();
    for (List<List<Vector>> option : options) {
      Envelope sum = of(layout.row(Vector.ZERO));
      for (int k = 0; k < option.size(); k++) {
        List<Envelope> singles = new ArrayList<>(option.get(k).size());
        for (Vector vector : option.get(k)) {
          singles.add(of(layout.row(vector)));
        }
        job.budget().spend(16L * singles.size() + sum.size);
        Envelope set = least(singles, 0, singles.size(), rounding);
        sum = k == 0 ? set : sum.plus(set);
      }
      sums.add(sum);
    }
    Envelope union = least(sums, 0, sums.size(), rounding);
    return union
        .thinned(layout, layout.threshold(tolerance - union.error - 2 * rounding), job)
        .withMoreError(union.error + rounding + layout.errorOfSums());
  }

  private static Envelope of(Row row) {
    Envelope envelope = new Envelope(1, 0);
    envelope.append(row, 1);
    return envelope;
  }

  private void append(Row row, double end) {
    size += size > 0 && rows[size - 1] == row ? 0 : 1;
    rows[size - 1] = row;
    ends[size - 1] = end;
  }

  private Envelope plus(Envelope other) {
    Envelope sum = new Envelope(size + other.size, error + other.error);
    for (int mine = 0, theirs = 0; mine < size && theirs < other.size; ) {
      double end = Math.min(ends[mine], other.ends[theirs]);
      sum.append(rows[mine].plus(other.rows[theirs]), end);
      mine += ends[mine] == end ? 1 : 0;
      theirs += other.ends[theirs] == end ? 1 : 0;
    }
    return sum;
  }

  private static Envelope least(List<Envelope> all, int from, int to, double rounding) {
    if (to - from < 2) {
      return from == to ? new Envelope(0, 0) : all.get(from);
    }
    int middle = (from + to) / 2;
    Envelope left = least(all, from, middle, rounding);
    Envelope right = least(all, middle, to, rounding);
    return left.size == 0 ? right : right.size == 0 ? left : left.or(right, rounding);
  }

  private Envelope or(Envelope other, double rounding) {
    Envelope least =
        new Envelope(2 * (size + other.size - 1), Math.max(error, other.error) + rounding);
    double start = 0;
    for (int mine = 0, theirs = 0; mine < size && theirs < other.size; ) {
      double end = Math.min(ends[mine], other.ends[theirs]);
      least.appendLeast(rows[mine], other.rows[theirs], start, end);
      mine += ends[mine] == end ? 1 : 0;
      theirs += other.ends[theirs] == end ? 1 : 0;
      start = end;
    }
    return least;
  }

  private void appendLeast(Row one, Row other, double start, double end) {
    double atStart = excess(one, other, start);
    double atEnd = excess(one, other, end);
    if (atStart <= 0 && atEnd <= 0) {
      append(one, end);
    } else if (atStart >= 0 && atEnd >= 0) {
      append(other, end);
    } else {
      double crossing = crossing(one, other, start, end);
      append(atStart < 0 ? one : other, crossing);
      if (crossing < end) {
        append(atStart < 0 ? other : one, end);
      }
    }
  }

  /** How much more one row is worth than another. */
  private static double excess(Row one, Row other, double at) {
    return (1 - at) * (one.values[0] - other.values[0]) + at * (one.values[1] - other.values[1]);
  }

  /** Where two rows cross between these points, or else the start. */
  private static double crossing(Row one, Row other, double start, double end) {
    double atStart = excess(one, other, start);
    double atEnd = excess(one, other, end);
    return (atStart < 0) == (atEnd < 0)
        ? start
        : Math.min(end, start + (end - start) * (atStart / (atStart - atEnd)));
  }

  /** Skips each run of pieces that gains at most the threshold on the two rows beside it. */
  private Survivors thinned(Layout layout, double threshold, Job job) {
    List<Survivor> kept = new ArrayList<>();
    double worst = 0;
    for (int left = -1, right; left < size; left = right) {
      for (right = left + 1; right < size; right++) {
        double gain = gainBetween(left, right + 1);
        if (gain > threshold) {
          kept.add(new Survivor(rows[right], layout.centre()));
          break;
        }
        worst = Math.max(worst, gain);
        job.budget().spend(right - left);
      }
    }
    return new Survivors(kept, worst);
  }

  private double gainBetween(int left, int right) {
    if (left < 0 && right == size) {
      return Double.POSITIVE_INFINITY;
    }
    Row one = rows[left < 0 ? right : left];
    Row other = rows[right == size ? left : right];
    double gain = 0;
    for (int piece = left + 1; piece < right; piece++) {
      double start = piece == 0 ? 0 : ends[piece - 1];
      for (double at :
          new double[] {start, ends[piece], crossing(one, other, start, ends[piece])}) {
        gain =
            Math.max(gain, Math.min(excess(one, rows[piece], at), excess(other, rows[piece], at)));
      }
    }
    return gain;
  }
}
