package org.hyperloss.internal.search;

import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Vector;

/**
 * A problem as the search sees it. Runs start at the first stage.
 *
 * @param widest the most states at any node
 * @param canStall whether a run that never ends costs nothing, and no run costs less
 */
record StagedProblem(
    List<Stage> stages,
    Ending ending,
    CostRange range,
    Vector prior,
    int widest,
    boolean canStall) {
  static StagedProblem of(Problem problem, Budget budget) {
    Problem rounded = problem.inDoubles();
    Core core = problem.visible() ? rounded.core().revealing() : rounded.core();
    Staging.Staged staged = Staging.of(core, budget);
    Ending ending = new Ending(rounded.loss(), core.space(core.end()).size());
    boolean pays = core.nodes().stream().anyMatch(Node.Pay.class::isInstance);
    CostRange range =
        pays ? CostRange.ofModel(staged, ending) : CostRange.ofProgram(staged, ending);
    boolean canStall = !pays && range.floor() == 0;
    return new StagedProblem(
        staged.stages(), ending, range, rounded.prior(), staged.widest(), canStall);
  }

  Stage stage(int number) {
    return stages.get(number);
  }
}
