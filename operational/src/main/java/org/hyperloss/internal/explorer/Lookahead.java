package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;

/**
 * Follows the {@link Course} of one option: through hidden steps and one observation, and on to the
 * next choice or observation. Tests whose outcome is certain, as a loop counter's is, are passed on
 * the way. It adds up what is paid and lost, and the work. One thread uses it at a time.
 */
final class Lookahead {
  /** A loop with a certain test may run for ever, and must come to a belief that is remembered. */
  private static final int MOST_TESTS = 8;

  private static final long WORK_BETWEEN_POLLS = 1 << 14;

  /** A node, and the joint probabilities of reaching it in each state. */
  record Arrival(int node, Vector joint) {}

  private final Core core;
  private final Actions actions;
  private final Job job;
  private final List<Arrival> arrivals = new ArrayList<>();
  private final List<Vector> endings = new ArrayList<>();
  private Scalar cost = Rational.ZERO;
  private long roundings;
  private long work;
  private long reported;
  private long clock;

  Lookahead(Core core, Actions actions, Job job) {
    this.core = core;
    this.actions = actions;
    this.job = job;
  }

  /** A node that is no choice has the one option 0. */
  Course follow(int node, Vector belief, int option) {
    arrivals.clear();
    endings.clear();
    cost = Rational.ZERO;
    roundings = 0;
    clock = job.monitor().isProfiling() ? System.nanoTime() : 0;
    int first =
        core.node(node) instanceof Node.Choice choice ? choice.successors().get(option) : node;
    return walk(first, belief, false, 0);
  }

  /** Where the last course arrives, in order. */
  List<Arrival> arrivals() {
    return arrivals;
  }

  /** The joint probabilities with which the last course ends, in order. */
  List<Vector> endings() {
    return endings;
  }

  /** What the last course pays and loses before it arrives. */
  Scalar cost() {
    return cost;
  }

  /** In doubles, how often any one number of the last course can have been rounded. */
  long roundings() {
    return roundings;
  }

  /** Reports the work to the budget, and returns all that was done. */
  long finish() {
    job.budget().spend(work - reported);
    reported = work;
    return work;
  }

  private Course walk(int start, Vector arriving, boolean observed, int tests) {
    int number = start;
    for (Vector joint = arriving; !joint.isZero(); ) {
      Node node = core.node(number);
      if (node instanceof Node.Step step) {
        joint = push(node, step.matrix(), joint);
        number = step.next();
      } else if (node instanceof Node.Loop loop) {
        number = loop.next();
      } else if (node instanceof Node.Pay pay) {
        cost = cost.plus(joint.dot(pay.cost()));
        count(node, joint, 1);
        number = pay.next();
      } else {
        return meet(number, joint, observed, tests);
      }
    }
    return new Course.Aborts();
  }

  private Course meet(int number, Vector joint, boolean observed, int tests) {
    Node node = core.node(number);
    if (node instanceof Node.End) {
      Actions.Best best = actions.best(joint);
      cost = cost.plus(best.loss());
      count(node, joint, actions.passes());
      endings.add(joint);
      return new Course.Ends(endings.size() - 1, best);
    } else if (node instanceof Node.Print print && !observed) {
      return observe(print, joint, tests);
    } else if (node instanceof Node.Branch test && tests < MOST_TESTS) {
      boolean mayHold = test.whenTrue().hasEntryIn(joint.indices());
      boolean mayFail = test.whenFalse().hasEntryIn(joint.indices());
      if (mayHold != mayFail) {
        int label = mayHold ? 0 : 1;
        Course[] only = {branch(test, label, joint, observed, tests)};
        return new Course.Shows(test, new int[] {label}, only);
      } else if (!observed) {
        Course[] both = {branch(test, 0, joint, true, tests), branch(test, 1, joint, true, tests)};
        return new Course.Shows(test, new int[] {0, 1}, both);
      }
    }
    arrivals.add(new Arrival(number, joint));
    count(node, joint, 2);
    return new Course.Arrives(arrivals.size() - 1);
  }

  private Course branch(Node.Branch test, int label, Vector joint, boolean observed, int tests) {
    Vector part = push(test, label == 0 ? test.whenTrue() : test.whenFalse(), joint);
    return walk(label == 0 ? test.then() : test.otherwise(), part, observed, tests + 1);
  }

  private Course observe(Node.Print print, Vector joint, int tests) {
    List<Matrix.Part> parts = print.likelihoods().split(joint);
    count(print, joint, 1);
    int[] labels = new int[parts.size()];
    Course[] courses = new Course[parts.size()];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = parts.get(i).column();
      courses[i] = walk(print.next(), parts.get(i).vector(), true, tests);
    }
    return parts.isEmpty() ? new Course.Aborts() : new Course.Shows(print, labels, courses);
  }

  private Vector push(Node node, Matrix matrix, Vector joint) {
    Vector pushed = matrix.push(joint);
    count(node, joint, 1);
    return pushed;
  }

  /** A pass over a vector sums at most one term for each entry, after a few conversions. */
  private void count(Node node, Vector joint, int passes) {
    roundings += joint.size() + 4;
    work += (long) passes * joint.size() * joint.weights().words();
    if (work - reported > WORK_BETWEEN_POLLS) {
      finish();
    }
    if (job.monitor().isProfiling()) {
      long now = System.nanoTime();
      job.monitor().charge(node.span(), now - clock);
      clock = now;
    }
  }
}
