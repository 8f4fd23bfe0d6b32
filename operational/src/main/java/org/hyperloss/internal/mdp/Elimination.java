package org.hyperloss.internal.mdp;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.hyperloss.internal.job.Budget;

/**
 * Solves x = c + P x for a sparse P and any number of c, by Gaussian elimination. Each step removes
 * the unknown whose row and column make the fewest new entries (Markowitz's rule), so chains and
 * trees cost linear time. The diagonal serves as pivot, as it may when P is a transient chain.
 */
final class Elimination {
  /** A row or a column: a growing list of indices, each with a number. */
  static final class Line {
    private int[] indices = new int[4];
    private long[] values = new long[4];
    private int size;

    void add(int index, long value) {
      if (size == indices.length) {
        indices = Arrays.copyOf(indices, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      indices[size] = index;
      values[size++] = value;
    }

    /** Takes out the number at an index, which is 0 if there is none. */
    private long remove(int index) {
      for (int k = 0; k < size; k++) {
        if (indices[k] == index) {
          long value = values[k];
          indices[k] = indices[--size];
          values[k] = values[size];
          return value;
        }
      }
      return 0;
    }
  }

  private final Field field;
  private final Line[] rows;

  /** The rows that mention each unknown; once it is eliminated, with their factors. */
  private final Line[] columns;

  private final int[] order;
  private final long[] visits;
  private final boolean[] eliminated;

  /** For each column, one more than its place in the row being added to, or else 0. */
  private final int[] places;

  private long entries;

  /** The rows of P may repeat a column. Throws {@link ArithmeticException} at a zero pivot. */
  Elimination(Field field, List<Line> matrix, Budget budget) {
    this.field = field;
    int size = matrix.size();
    rows = new Line[size];
    columns = new Line[size];
    order = new int[size];
    visits = new long[size];
    eliminated = new boolean[size];
    places = new int[size];
    Arrays.setAll(rows, i -> new Line());
    Arrays.setAll(columns, i -> new Line());
    for (int row = 0; row < size; row++) {
      addTo(row, field.one(), matrix.get(row));
    }
    eliminateAll(budget);
  }

  private void eliminateAll(Budget budget) {
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int unknown = 0; unknown < rows.length; unknown++) {
      queue.add(rank(unknown));
    }
    for (int done = 0; done < rows.length; ) {
      long rank = queue.remove();
      int unknown = (int) rank;
      if (rank(unknown) > rank) {
        queue.add(rank(unknown));
      } else {
        order[done++] = unknown;
        budget.spend(eliminate(unknown));
        budget.checkMemory();
      }
    }
  }

  private long rank(int unknown) {
    long fill = Math.min((long) rows[unknown].size * columns[unknown].size, Integer.MAX_VALUE);
    return fill << Integer.SIZE | unknown;
  }

  private long eliminate(int pivot) {
    eliminated[pivot] = true;
    Line row = rows[pivot];
    visits[pivot] = field.visits(row.remove(pivot));
    for (int k = 0; k < row.size; k++) {
      row.values[k] = field.plusProduct(0, row.values[k], visits[pivot]);
    }
    long work = 1;
    Line mentions = columns[pivot];
    Line factors = new Line();
    for (int k = 0; k < mentions.size; k++) {
      int other = mentions.indices[k];
      if (!eliminated[other]) {
        long factor = rows[other].remove(pivot);
        factors.add(other, factor);
        addTo(other, factor, row);
        work += rows[other].size;
      }
    }
    columns[pivot] = factors;
    entries += 1 + row.size + factors.size;
    return work;
  }

  private void addTo(int number, long factor, Line source) {
    Line row = rows[number];
    for (int k = 0; k < row.size; k++) {
      places[row.indices[k]] = k + 1;
    }
    for (int k = 0; k < source.size; k++) {
      int column = source.indices[k];
      if (places[column] == 0) {
        row.add(column, 0);
        places[column] = row.size;
        columns[column].add(number, 0);
      }
      int place = places[column] - 1;
      row.values[place] = field.plusProduct(row.values[place], factor, source.values[k]);
    }
    for (int k = 0; k < row.size; k++) {
      places[row.indices[k]] = 0;
    }
  }

  /** Turns c into x. */
  void solve(long[] vector, Budget budget) {
    budget.spend(entries);
    for (int pivot : order) {
      vector[pivot] = field.plusProduct(0, vector[pivot], visits[pivot]);
      Line factors = columns[pivot];
      for (int k = 0; k < factors.size; k++) {
        int other = factors.indices[k];
        vector[other] = field.plusProduct(vector[other], factors.values[k], vector[pivot]);
      }
    }
    for (int step = order.length - 1; step >= 0; step--) {
      int pivot = order[step];
      Line row = rows[pivot];
      for (int k = 0; k < row.size; k++) {
        vector[pivot] = field.plusProduct(vector[pivot], row.values[k], vector[row.indices[k]]);
      }
    }
  }
}
