package org.hyperloss.internal.pruning;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The sums of one row from each of some pruned sets that can be least, found without listing the
 * others.
 *
 * <p>A sum is least exactly where each of its terms is. So the first set cuts the beliefs into
 * cells, the second is filtered within each cell and cuts it further, and so on. The cells cover
 * all beliefs at every stage, so the error is the sum of the stages' errors.
 */
final class CrossSum {

  private static final int CANDIDATES_PER_TASK = 512;

  /**
   * The beliefs within some walls at which the chosen row is the least of a table. The sum adds up
   * the rows chosen so far, and the witness lies well inside.
   */
  private record Cell(Walls within, Table table, Row chosen, Row sum, ColumnBelief witness) {}

  private record Stage(List<Cell> cells, double error) {}

  private final Layout layout;
  private final double tolerance;
  private final Job job;

  CrossSum(Layout layout, double tolerance, Job job) {
    this.layout = layout;
    this.tolerance = tolerance;
    this.job = job;
  }

  /** The sets come largest first, and are pruned within the walls. */
  Survivors of(List<Survivors> sets, Walls walls) {
    List<Survivors> choices = new ArrayList<>();
    Row fixed = null;
    double error = 0;
    for (Survivors set : sets) {
      error += set.error();
      if (set.size() != 1) {
        choices.add(set);
      } else {
        fixed = plus(fixed, set.list().get(0).row());
      }
    }
    if (choices.isEmpty()) {
      Row only = fixed == null ? layout.row(Vector.ZERO) : fixed;
      return new Survivors(List.of(new Survivor(only, layout.centre())), error);
    }
    return cutByEach(choices, fixed, walls).withMoreError(error);
  }

  private Survivors cutByEach(List<Survivors> choices, @Nullable Row fixed, Walls walls) {
    List<Cell> cells = new ArrayList<>();
    addCells(walls, fixed, choices.get(0).list(), cells);
    List<Table> tables = new ArrayList<>(List.of(choices.get(0).table()));
    double error = 0;
    for (Survivors set : choices.subList(1, choices.size())) {
      Table table = set.table();
      tables.add(table);
      Stage stage = cut(cells, table, Columns.needed(tables, layout));
      cells = stage.cells;
      error += stage.error;
    }
    List<Survivor> sums = new ArrayList<>(cells.size());
    for (Cell cell : cells) {
      sums.add(new Survivor(cell.sum(), cell.witness()));
    }
    return new Survivors(sums, error);
  }

  private Stage cut(List<Cell> cells, Table set, int[] columns) {
    List<List<Cell>> batches = Lists.partition(cells, 1 + CANDIDATES_PER_TASK / (1 + set.size()));
    List<Cell> finer = new ArrayList<>();
    double error = 0;
    for (Stage part :
        job.map(batches.size(), index -> cutBatch(batches.get(index), set, columns))) {
      finer.addAll(part.cells);
      error = Math.max(error, part.error);
    }
    return new Stage(finer, error);
  }

  private Stage cutBatch(List<Cell> cells, Table set, int[] columns) {
    DropJudge judge = new DropJudge(layout, columns, tolerance, job);
    List<Cell> finer = new ArrayList<>();
    for (Cell cell : cells) {
      Walls walls = new Walls(cell.within, cell.table, cell.chosen);
      addCells(walls, cell.sum, new Filter(set, walls, cell.witness, judge).run(), finer);
    }
    judge.report();
    job.budget().checkMemory();
    return new Stage(finer, judge.error());
  }

  private static void addCells(
      Walls within, @Nullable Row sum, List<Survivor> survivors, List<Cell> cells) {
    Table table = new Survivors(survivors, 0).table();
    for (Survivor survivor : survivors) {
      cells.add(
          new Cell(within, table, survivor.row(), plus(sum, survivor.row()), survivor.witness()));
    }
  }

  private static Row plus(@Nullable Row sum, Row term) {
    return sum == null ? term : sum.plus(term);
  }
}
