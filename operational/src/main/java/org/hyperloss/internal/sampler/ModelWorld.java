package org.hyperloss.internal.sampler;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Span;

/**
 * A POMDP, in costs. A run carries a weight that each cost is multiplied by: the product of the
 * discounts and of the sums of the rows it drew from, so that rows count as they were written. A
 * run stops early where all later costs are negligible, and those become the {@link #tail}.
 */
final class ModelWorld extends World {
  private static final int CHOICE = 0;
  private static final int OBSERVATION = 1;
  private static final int END = 2;
  private static final double NEGLIGIBLE_WEIGHT = 1e-6;
  private static final double ROUNDING = 1e-9;
  private static final int WORK_PER_ROUND = 4;
  private static final ActionLosses NO_LOSS = ActionLosses.of(new double[1]);

  private record Move(double[] costs, AliasTable transitions, AliasTable likelihoods) {}

  private final Pomdp model;
  private final AliasTable start;
  private final Move[] moves;
  private final int depth;
  private final Interval range;
  private final Interval tail;
  private final List<Event> events;
  private final ActionMenu menu =
      new ActionMenu(
          List.of(
              new Objective.Actions(
                  Span.NONE, List.of(""), List.of(new Term.Constant(Value.of(0))))));

  ModelWorld(Pomdp model, OptionalInt horizon) {
    this.model = model;
    start = new AliasTable(model.start());
    moves = model.actions().stream().map(action -> move(action, model)).toArray(Move[]::new);
    Interval growth =
        hull(move -> move.transitions.sums().times(move.likelihoods.sums()))
            .times(new Interval(model.discount(), model.discount(), false));
    double rounds = rounds(model, horizon, growth.high());
    double enough =
        growth.high() < 1 ? Math.log(NEGLIGIBLE_WEIGHT) / Math.log(growth.high()) : rounds;
    depth = (int) Math.min(rounds, Math.ceil(enough));
    range = costOfRounds(0, depth, growth);
    tail = costOfRounds(depth, rounds, growth);
    int[] options = new int[moves.length];
    Arrays.fill(options, OBSERVATION);
    events =
        List.of(
            new Event(Event.Kind.CHOICE, CHOICE, options),
            new Event(Event.Kind.PRINT, OBSERVATION, new int[] {CHOICE}),
            new Event(Event.Kind.END, END, new int[0]));
  }

  private static Move move(Pomdp.Action action, Pomdp model) {
    return new Move(
        action.costs().toDoubles(model.states().size()),
        new AliasTable(action.transitions()),
        new AliasTable(action.likelihoods()));
  }

  private static double rounds(Pomdp model, OptionalInt horizon, double growth) {
    if (horizon.isEmpty() && growth >= 1) {
      throw new BadInput(
          model.discountSpan(),
          "this discount does not keep the total over an endless run finite;"
              + " pass --horizon, or a lower --discount");
    }
    if (horizon.orElse(0) < 0) {
      throw new BadInput("the horizon cannot be negative, but is " + horizon.getAsInt());
    }
    return horizon.isPresent() ? horizon.getAsInt() : Double.POSITIVE_INFINITY;
  }

  private Interval hull(Function<Move, Interval> part) {
    return Arrays.stream(moves).map(part).reduce(Interval::hull).orElseThrow();
  }

  /** Holds the weighted costs of the rounds from {@code from} up to {@code to}. */
  private Interval costOfRounds(double from, double to, Interval growth) {
    if (from == to) {
      return Interval.ZERO;
    }
    Interval weight =
        new Interval(
            (1 - ROUNDING) * geometricSum(Math.max(0, growth.low()), from, to),
            (1 + ROUNDING) * geometricSum(growth.high(), from, to),
            false);
    return hull(move -> new Interval(Doubles.min(move.costs), Doubles.max(move.costs), false))
        .times(weight)
        .times(start.sums());
  }

  private static double geometricSum(double ratio, double from, double to) {
    return ratio == 1
        ? to - from
        : Math.pow(ratio, from) * Math.expm1((to - from) * Math.log(ratio)) / (ratio - 1);
  }

  @Override
  List<Event> events() {
    return events;
  }

  @Override
  int firstEvent() {
    return depth == 0 ? END : CHOICE;
  }

  @Override
  ActionMenu menu() {
    return menu;
  }

  @Override
  Interval range() {
    return range;
  }

  @Override
  Interval tail() {
    return tail;
  }

  @Override
  Runner runner(UniformRandomProvider random, TaskLedger ledger) {
    return new ModelRunner(random, ledger);
  }

  private final class ModelRunner implements Runner {
    private final UniformRandomProvider random;
    private final TaskLedger ledger;
    private final double discount = model.discount();
    private boolean choosing;
    private int roundsLeft;
    private int state;
    private int observation;
    private double weight;
    private double paid;

    ModelRunner(UniformRandomProvider random, TaskLedger ledger) {
      this.random = random;
      this.ledger = ledger;
    }

    @Override
    public int start() {
      ledger.spend(WORK_PER_ROUND);
      state = start.draw(0, random);
      weight = start.sum(0);
      paid = 0;
      roundsLeft = depth;
      choosing = true;
      return firstEvent();
    }

    @Override
    public int resume(int option) {
      choosing = !choosing;
      if (choosing) {
        return CHOICE;
      }
      Move move = moves[option];
      paid += weight * move.costs[state];
      if (--roundsLeft == 0) {
        return END;
      }
      ledger.spend(WORK_PER_ROUND);
      int next = move.transitions.draw(state, random);
      observation = move.likelihoods.draw(next, random);
      weight *= discount * move.transitions.sum(state) * move.likelihoods.sum(next);
      state = next;
      return OBSERVATION;
    }

    @Override
    public long key() {
      return observation;
    }

    @Override
    public Object observation() {
      return model.observations().get(observation);
    }

    @Override
    public double paid() {
      return paid;
    }

    @Override
    public double loss(Action action) {
      return 0;
    }

    @Override
    public ActionLosses outcome() {
      return NO_LOSS;
    }
  }
}
