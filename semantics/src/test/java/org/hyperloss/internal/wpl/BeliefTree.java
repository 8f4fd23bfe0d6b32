package org.hyperloss.internal.wpl;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;

/** The risk by its definition: forward, through every history. */
record BeliefTree(Core core, LossFunction post, Map<Map.Entry<Integer, Vector>, Scalar> known) {
  static BeliefTree of(Problem problem) {
    return new BeliefTree(
        problem.visible() ? problem.core().revealing() : problem.core(),
        LossFunction.of(problem),
        new HashMap<>());
  }

  Scalar risk(Vector prior) {
    return risk(0, prior);
  }

  private Scalar risk(int number, Vector belief) {
    if (belief.isZero()) {
      return Rational.ZERO;
    }
    Vector direction = belief.direction();
    Scalar risk = known.get(Map.entry(number, direction));
    if (risk == null) {
      risk = unfold(core.node(number), direction);
      known.put(Map.entry(number, direction), risk);
    }
    return risk.times(belief.sum()).over(direction.sum());
  }

  private Scalar unfold(Node node, Vector belief) {
    if (node instanceof Node.Step step) {
      return risk(step.next(), step.matrix().push(belief));
    } else if (node instanceof Node.Pay pay) {
      return risk(pay.next(), belief).plus(pay.cost().dot(belief));
    } else if (node instanceof Node.Print print) {
      return print.likelihoods().split(belief).stream()
          .map(part -> risk(print.next(), part.vector()))
          .reduce(Rational.ZERO, Scalar::plus);
    } else if (node instanceof Node.Branch test) {
      return risk(test.then(), test.whenTrue().push(belief))
          .plus(risk(test.otherwise(), test.whenFalse().push(belief)));
    } else if (node instanceof Node.End) {
      return post.worth(belief);
    }
    return Collections.min(node.successors().stream().map(next -> risk(next, belief)).toList());
  }
}
