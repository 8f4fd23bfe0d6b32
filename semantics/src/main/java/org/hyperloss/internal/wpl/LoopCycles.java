package org.hyperloss.internal.wpl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Matrix;

/**
 * Tells whether a loop is unbounded: whether a run that stays inside it can come back to the same
 * state at its head. This is Tarjan's search for strong components among the states of the loop's
 * nodes, with its own stack, and takes time linear in their matrices.
 */
final class LoopCycles {
  private static final int OUTSIDE = -1;
  private static final int DONE = Integer.MAX_VALUE;

  private final Core core;
  private final int head;
  private final int last;

  /** The number of the first vertex of each node; those of the head come first. */
  private final int[] firstVertex;

  /**
   * 0 until a vertex is entered, then the least place on {@link #open} that it is known to reach.
   */
  private final int[] low;

  private final int[] open;
  private int openCount;

  private static final class Frame {
    final int node;
    final int state;
    final int place;
    int edge;

    Frame(int node, int state, int place) {
      this.node = node;
      this.state = state;
      this.place = place;
    }
  }

  private LoopCycles(Core core, int head, int last) {
    this.core = core;
    this.head = head;
    this.last = last;
    firstVertex = new int[last - head + 2];
    for (int node = head; node <= last; node++) {
      firstVertex[node - head + 1] = firstVertex[node - head] + core.space(node).size();
    }
    low = new int[firstVertex[last - head + 1]];
    open = new int[low.length + 1];
  }

  static boolean passThrough(Core core, int head, Meter meter) {
    LoopCycles cycles = new LoopCycles(core, head, ((Node.Loop) core.node(head)).last());
    for (int state = 0; state < core.space(head).size(); state++) {
      if (cycles.low[state] == 0 && cycles.searchFrom(state, meter)) {
        return true;
      }
    }
    return false;
  }

  private boolean searchFrom(int state, Meter meter) {
    Deque<Frame> path = new ArrayDeque<>();
    path.push(enter(head, state));
    while (!path.isEmpty()) {
      meter.spend(1);
      Frame frame = path.getFirst();
      long target = nextTarget(frame);
      if (target == OUTSIDE) {
        path.pop();
        if (closesCycleThroughHead(frame)) {
          return true;
        } else if (!path.isEmpty()) {
          lower(path.getFirst(), vertex(frame.node, frame.state));
        }
      } else if (Pairs.first(target) >= head && Pairs.first(target) <= last) {
        int vertex = vertex(Pairs.first(target), Pairs.second(target));
        if (low[vertex] == 0) {
          path.push(enter(Pairs.first(target), Pairs.second(target)));
        } else {
          lower(frame, vertex);
        }
      }
    }
    return false;
  }

  private Frame enter(int node, int state) {
    open[++openCount] = vertex(node, state);
    low[vertex(node, state)] = openCount;
    return new Frame(node, state, openCount);
  }

  private void lower(Frame frame, int reached) {
    int vertex = vertex(frame.node, frame.state);
    low[vertex] = Math.min(low[vertex], low[reached]);
  }

  /** Closes the frame's component if the frame is its root. */
  private boolean closesCycleThroughHead(Frame frame) {
    if (low[vertex(frame.node, frame.state)] < frame.place) {
      return false;
    }
    boolean cyclic = openCount > frame.place;
    boolean holdsHead = false;
    for (; openCount >= frame.place; openCount--) {
      holdsHead |= open[openCount] < firstVertex[1];
      low[open[openCount]] = DONE;
    }
    return cyclic && holdsHead;
  }

  private int vertex(int node, int state) {
    return firstVertex[node - head] + state;
  }

  /** The node and the state that the frame's next edge leads to. */
  private long nextTarget(Frame frame) {
    int edge = frame.edge++;
    Node node = core.node(frame.node);
    if (node instanceof Node.Step step) {
      return target(step.matrix(), frame.state, edge, step.next());
    } else if (node instanceof Node.Branch test) {
      int[] starts = test.whenTrue().rowStarts();
      int whenTrue = starts[frame.state + 1] - starts[frame.state];
      return edge < whenTrue
          ? target(test.whenTrue(), frame.state, edge, test.then())
          : target(test.whenFalse(), frame.state, edge - whenTrue, test.otherwise());
    }
    List<Integer> successors = node.successors();
    return edge < successors.size() ? Pairs.of(successors.get(edge), frame.state) : OUTSIDE;
  }

  private static long target(Matrix matrix, int row, int edge, int next) {
    int entry = matrix.rowStarts()[row] + edge;
    return entry < matrix.rowStarts()[row + 1] ? Pairs.of(next, matrix.columns()[entry]) : OUTSIDE;
  }
}
