package org.hyperloss.internal.refinement.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.refinement.simplex.Sum;

/**
 * Runs a core on beliefs and adds all that it can do to a {@link BeliefGraph}. A belief that recurs
 * at a node, at any scale, is explored once.
 *
 * <p>A loop may meet infinitely many beliefs. Those past a limit are left on a frontier, and stand
 * for something worse or something better than the rest of the program. Worse is a resolver that
 * sees the state from there on. Better is one that sees nothing more and always takes the first
 * option. Both take finitely many beliefs to work out, one for each state.
 */
public final class Unfolding {
  /** What the resolver goes by. */
  private enum Sight {
    OBSERVATIONS,
    STATE,
    NOTHING
  }

  private record Position(int node, Vector belief) {}

  /** Mixtures with {@code lower} ⊑ program ⊑ {@code upper}. */
  public record Enclosure(Vector lower, Vector upper) {
    public boolean isExact() {
      return lower.equals(upper);
    }
  }

  /** A core, and the number by which the graph knows each of its final states. */
  public record Program(Core core, int[] outcomeOf) {}

  private final Program program;
  private final Sight sight;
  private final BeliefGraph graph;
  private final Job job;
  private final List<Position> positions = new ArrayList<>();
  private final Map<Position, Integer> numbers = new HashMap<>();
  private final List<List<Vector>> options = new ArrayList<>();
  private final Map<Integer, Vector> leaves = new HashMap<>();
  private final List<Integer> frontier = new ArrayList<>();

  private Unfolding(Program program, Sight sight, BeliefGraph graph, Job job) {
    this.program = program;
    this.sight = sight;
    this.graph = graph;
    this.job = job;
  }

  /** The limit is on the beliefs at the heads of loops, and applies only to unbounded cores. */
  public static Enclosure of(
      Program program, Vector prior, boolean visible, int limit, BeliefGraph graph, Job job) {
    Unfolding run = new Unfolding(program, visible ? Sight.STATE : Sight.OBSERVATIONS, graph, job);
    Vector start = run.arrive(0, prior, new Sum()).toVector();
    run.explore(visible || program.core.isBounded() ? Integer.MAX_VALUE : limit);
    if (run.frontier.isEmpty()) {
      Vector exact = run.solve(List.of(start), Map.of()).get(0);
      return new Enclosure(exact, exact);
    }
    return new Enclosure(run.bound(start, Sight.STATE), run.bound(start, Sight.NOTHING));
  }

  private Vector bound(Vector start, Sight beyondFrontier) {
    Unfolding rest = new Unfolding(program, beyondFrontier, graph, job);
    List<Vector> starts = new ArrayList<>();
    for (int number : frontier) {
      Position position = positions.get(number);
      starts.add(rest.arrive(position.node, position.belief, new Sum()).toVector());
    }
    rest.explore(Integer.MAX_VALUE);
    Iterator<Vector> ends = rest.solve(starts, Map.of()).iterator();
    Map<Integer, Vector> standIns = new HashMap<>();
    for (int number : frontier) {
      Vector end = ends.next();
      standIns.put(
          number,
          beyondFrontier == Sight.STATE ? end : graph.leaf(Sum.combine(end, graph::posterior)));
    }
    return solve(List.of(start), standIns).get(0);
  }

  private List<Vector> solve(List<Vector> starts, Map<Integer, Vector> standIns) {
    Map<Integer, Vector> known = new HashMap<>(leaves);
    known.putAll(standIns);
    return Equations.solve(options, known, starts, graph, job.budget());
  }

  private void explore(int limit) {
    int loopBeliefs = 0;
    for (int number = 0; number < positions.size(); number++) {
      Position position = positions.get(number);
      Node node = program.core.node(position.node);
      if (node instanceof Node.End) {
        leaves.put(number, graph.leaf(position.belief.mapIndices(s -> program.outcomeOf[s])));
        options.add(List.of());
      } else if (node instanceof Node.Loop && ++loopBeliefs > limit) {
        frontier.add(number);
        options.add(List.of());
      } else {
        options.add(optionsAt(node, position.belief));
      }
      job.monitor().count(Counter.BELIEFS, 1);
      if (number % 256 == 255 || position.belief.size() > 4096) {
        job.budget().checkMemory();
      }
    }
  }

  /** The resolver's options, each a mixture of positions. Only a choice has more than one. */
  private List<Vector> optionsAt(Node node, Vector belief) {
    Sum outcomes = new Sum();
    if (node instanceof Node.Print print) {
      print
          .likelihoods()
          .split(belief)
          .forEach(part -> arrive(print.next(), part.vector(), outcomes));
    } else if (node instanceof Node.Branch test) {
      arrive(test.then(), test.whenTrue().push(belief), outcomes);
      arrive(test.otherwise(), test.whenFalse().push(belief), outcomes);
    } else {
      return node.successors().stream()
          .limit(sight == Sight.NOTHING ? 1 : Long.MAX_VALUE)
          .map(next -> arrive(next, belief, new Sum()).toVector())
          .toList();
    }
    return List.of(outcomes.toVector());
  }

  /** Takes any hidden steps, and adds the positions so reached to a mixture. */
  private Sum arrive(int from, Vector belief, Sum mixture) {
    int node = from;
    Vector now = belief;
    while (!now.isZero() && program.core.node(node) instanceof Node.Step step) {
      job.budget().spend(now.size());
      now = step.matrix().push(now);
      node = step.next();
    }
    if (sight != Sight.OBSERVATIONS) {
      for (int k = 0; k < now.size(); k++) {
        mixture.add(number(node, Vector.unit(now.indices()[k])), Sum.weight(now, k));
      }
    } else if (!now.isZero()) {
      Rational mass = (Rational) now.sum();
      job.budget().spend((long) now.size() * (1 + mass.bitLength() / Long.SIZE));
      mixture.add(number(node, now.scale(mass.reciprocal())), mass);
    }
    return mixture;
  }

  private int number(int node, Vector belief) {
    job.budget().spend(Long.SIZE);
    return numbers.computeIfAbsent(
        new Position(node, belief),
        position -> {
          positions.add(position);
          return positions.size() - 1;
        });
  }
}
