package org.hyperloss.internal.policy;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.pomdp.PomdpLowering;
import org.hyperloss.internal.pruning.Origin;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.OutputFiles;
import org.hyperloss.internal.wpl.Wpl;

/**
 * The vectors of a POMDP's value function, each with its first action and with the vector to follow
 * after each observation.
 *
 * <p>With a horizon, a successor is a vector of the value function for one step less, as in
 * pomdp-solve. With none, it is a vector of this graph. The vectors are sorted in a way that
 * rounding hardly disturbs, so their numbers agree from run to run.
 */
public final class PolicyGraph {
  private static final String VECTORS = ".alpha";
  private static final String GRAPH = ".pg";

  private final Pomdp model;
  private final List<Vector> vectors;
  private final List<Origin> origins;

  /** For each action, the observations that can follow it, ascending. */
  private final List<List<Integer>> possible;

  private PolicyGraph(Pomdp model, List<Vector> vectors, List<Vector> successors, Job job) {
    this.model = model;
    this.vectors = vectors;
    possible = model.actions().stream().map(this::possibleObservations).toList();
    origins =
        Origin.of(vectors, job.map(possible.size(), action -> terms(action, successors, job)), job);
  }

  /**
   * The graph for the vectors, in costs, that {@link Wpl#solve} gives with this horizon and
   * precision. With a horizon it solves the model again, for one step less.
   */
  public static PolicyGraph of(
      Pomdp model, OptionalInt horizon, List<Vector> vectors, double precision, Job job) {
    if (horizon.equals(OptionalInt.of(0))) {
      throw new BadInput("a horizon of 0 has no action to write; pass a --horizon of 1 or more");
    }
    List<Vector> successors =
        horizon.isEmpty() ? vectors : valueFunction(model, horizon.getAsInt() - 1, precision, job);
    return new PolicyGraph(model, sorted(vectors, model), sorted(successors, model), job);
  }

  private static List<Vector> valueFunction(Pomdp model, int horizon, double precision, Job job) {
    Problem problem = PomdpLowering.problem(model, OptionalInt.of(horizon));
    return Wpl.solve(problem, precision, job).vectors(job);
  }

  private static List<Vector> sorted(List<Vector> vectors, Pomdp model) {
    Vector irregular =
        Vector.dense(
            IntStream.range(0, model.states().size())
                .mapToDouble(state -> 2 + StrictMath.sin(state + 1))
                .toArray());
    return vectors.stream()
        .map(vector -> Map.entry(vector, vector.dot(irregular)))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Integer> possibleObservations(Pomdp.Action action) {
    Vector everywhere = Vector.ones(model.states().size());
    return Ints.asList(action.likelihoods().push(action.transitions().push(everywhere)).indices());
  }

  /** For each possible observation what each successor adds to the action, and last its cost. */
  private List<List<Vector>> terms(int number, List<Vector> successors, Job job) {
    Pomdp.Action action = model.actions().get(number);
    List<List<Vector>> terms = new ArrayList<>();
    for (int observation : possible.get(number)) {
      job.budget().check();
      Vector weights =
          action
              .likelihoods()
              .pull(Vector.unit(observation))
              .scale(new Scalar.Rounded(model.discount()));
      terms.add(successors.stream().map(weights::times).map(action.transitions()::pull).toList());
    }
    terms.add(List.of(action.costs()));
    return terms;
  }

  /** Refuses a prefix that cannot be written to, before any work is done. */
  public static void checkWritable(String prefix) {
    OutputFiles.checkWritable(Path.of(prefix + VECTORS));
    OutputFiles.checkWritable(Path.of(prefix + GRAPH));
  }

  /** Writes PREFIX.alpha, whose vectors are rewards, and PREFIX.pg. */
  public void write(String prefix) {
    checkWritable(prefix);
    OutputFiles.write(Path.of(prefix + VECTORS), this::writeVectors);
    OutputFiles.write(Path.of(prefix + GRAPH), this::writeGraph);
  }

  private void writeVectors(Writer out) throws IOException {
    for (int number = 0; number < vectors.size(); number++) {
      out.write(origins.get(number).option() + "\n");
      for (double cost : vectors.get(number).toDoubles(model.states().size())) {
        out.write(BigDecimal.valueOf(-cost).toPlainString() + " ");
      }
      out.write("\n\n");
    }
  }

  private void writeGraph(Writer out) throws IOException {
    for (int number = 0; number < origins.size(); number++) {
      Origin origin = origins.get(number);
      out.write(number + " " + origin.option() + "  ");
      for (int observation = 0; observation < model.observations().size(); observation++) {
        int set = Collections.binarySearch(possible.get(origin.option()), observation);
        out.write(set < 0 ? "- " : origin.terms().get(set) + " ");
      }
      out.write("\n");
    }
  }
}
