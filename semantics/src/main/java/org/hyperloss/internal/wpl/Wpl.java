package org.hyperloss.internal.wpl;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Matrix;

/**
 * The weakest pre-loss: the loss function that is worth, at each belief before a program, what the
 * worst-case resolver loses from there. See Chen, McIver and Morgan, "Forward and Backward
 * Simulations for Partially Observable Probability".
 *
 * <p>{@link #before} is the definition. A {@link Sweep} applies it from the end of a core to its
 * start, and {@link TwoSidedIteration} encloses the least fixed points of loops that have no bound.
 */
public final class Wpl {
  private final LossFunction post;
  private final boolean visible;

  /** What the rules are written in. A sweep supplies it, with the pruning and the budget. */
  interface Algebra {
    /** The wpl of what follows along one of the node's edges. */
    LossFunction next(int edge);

    LossFunction pull(Matrix matrix, LossFunction function);

    /** The sum, over the columns, of the function weighted by the column. */
    LossFunction sumOverColumns(Matrix likelihoods, LossFunction function);

    LossFunction union(List<LossFunction> options);
  }

  Wpl(LossFunction post, boolean visible) {
    this.post = post;
    this.visible = visible;
  }

  Wpl(Problem problem) {
    this(LossFunction.of(problem), problem.visible());
  }

  /**
   * The wpl at a node, from that at its successors. A loop is the least solution of these rules.
   */
  LossFunction before(Node node, Algebra algebra) {
    if (node instanceof Node.Step step) {
      return algebra.pull(step.matrix(), algebra.next(0));
    } else if (node instanceof Node.Pay pay) {
      return algebra.next(0).plus(LossFunction.of(pay.cost()));
    } else if (node instanceof Node.Print print) {
      return algebra.sumOverColumns(print.likelihoods(), algebra.next(0));
    } else if (node instanceof Node.Branch test) {
      LossFunction then = algebra.pull(test.whenTrue(), algebra.next(0));
      return then.plus(algebra.pull(test.whenFalse(), algebra.next(1)));
    } else if (node instanceof Node.Choice choice) {
      List<LossFunction> options = new ArrayList<>();
      for (int edge = 0; edge < choice.successors().size(); edge++) {
        options.add(algebra.next(edge));
      }
      return visible ? Union.pointwise(options) : algebra.union(options);
    } else if (node instanceof Node.Loop) {
      return algebra.next(0);
    }
    return visible ? LossFunction.of(post.pointwise()) : post;
  }

  /**
   * The wpl of a function over the final states of a core whose loops are bounded. If {@code
   * visible}, the resolver sees the state, and the result is the one vector that is pGCL's wp.
   */
  public static LossFunction of(Core core, LossFunction post, boolean visible, Job job) {
    checkArgument(core.isBounded(), "the program has a loop with no bound");
    return exactly(core, new Wpl(post, visible), OptionalInt.empty(), job);
  }

  /**
   * The wpl with each loop's functional applied to 0 this many times: a run that would test a loop
   * once more than that loses nothing. These rise to the wpl if no cost is negative.
   */
  public static LossFunction approximant(
      Core core, LossFunction post, boolean visible, int rounds, Job job) {
    return exactly(core, new Wpl(post, visible), OptionalInt.of(rounds), job);
  }

  private static LossFunction exactly(Core core, Wpl rules, OptionalInt rounds, Job job) {
    VisitPlan plan = VisitPlan.forAllPriors(core, rounds, job.budget());
    Sweep sweep = new Sweep(plan, core, rules, ErrorLedger.exact(), job);
    sweep.run(1);
    return sweep.atStart();
  }

  /**
   * The worth of the wpl at the prior. It is exact if the problem is and its loops are bounded, and
   * otherwise enclosed to within the precision. When a limit stops it, the bounds still hold.
   */
  public static Answer risk(Problem problem, double precision, Job job) {
    return new RiskSolver(problem, precision, job).atPrior();
  }

  /** The {@link #risk} with the whole wpl that it comes from, which takes more work. */
  public static Solution solve(Problem problem, double precision, Job job) {
    return new RiskSolver(problem, precision, job).everywhere();
  }
}
