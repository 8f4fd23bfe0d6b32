package org.hyperloss.internal.lowering;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Site;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Value;

/** Turns tabulated points into the nodes of a core, leaving out the steps that change nothing. */
final class CoreBuilder {
  private final List<Point> points;
  private final Site end;

  /** How many of the points before each one become nodes. */
  private final int[] keptBefore;

  /** The node that does the work of each point. */
  private final int[] nodeOf;

  private CoreBuilder(List<Point> points, Site end) {
    this.points = points;
    this.end = end;
    keptBefore = new int[points.size() + 1];
    for (Point point : points) {
      keptBefore[point.number + 1] = keptBefore[point.number] + (isIdle(point) ? 0 : 1);
    }
    nodeOf = new int[points.size()];
    for (int n = points.size() - 1; n >= 0; n--) {
      int next = isKept(n) ? n : points.get(n).exits[0];
      nodeOf[n] = next <= n ? keptBefore[next] : nodeOf[next];
    }
  }

  static Core build(List<Point> points, Site end) {
    CoreBuilder builder = new CoreBuilder(points, end);
    List<Point> kept = points.stream().filter(point -> builder.isKept(point.number)).toList();
    return new Core(
        Lists.transform(kept, builder::node),
        Lists.transform(kept, point -> point.states.toSpace(point.scope)));
  }

  private boolean isKept(int number) {
    return keptBefore[number + 1] > keptBefore[number];
  }

  private boolean isIdle(Point point) {
    boolean isStep = point.matrices.length == 1 && !point.sharesStates();
    return isStep && point.matrices[0].isIdentity(points.get(point.exits[0]).states.size());
  }

  private Node node(Point point) {
    if (point.role == Point.Role.END) {
      return new Node.End(end);
    }
    int next = nodeOf[point.exits[0]];
    if (point.role == Point.Role.LOOP_HEAD) {
      return new Node.Loop(point.span, next, keptBefore[point.last + 1] - 1);
    } else if (point.command instanceof Command.Choice choice) {
      return new Node.Choice(
          choice.site(),
          choice.options(),
          Arrays.stream(point.exits).mapToObj(exit -> nodeOf[exit]).toList());
    } else if (point.command instanceof Command.Print print) {
      List<Value> values = List.copyOf(point.observations.keySet());
      return new Node.Print(
          print.site(),
          point.matrices[0].build(values.size()),
          Lists.transform(values, Value::toString),
          next);
    } else if (point.command instanceof Command.Public test) {
      return new Node.Branch(
          test.site(), matrix(point, 0), next, matrix(point, 1), nodeOf[point.exits[1]]);
    }
    return new Node.Step(point.span, matrix(point, 0), next);
  }

  private Matrix matrix(Point point, int way) {
    return point.matrices[way].build(points.get(point.exits[way]).states.size());
  }
}
