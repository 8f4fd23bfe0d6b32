package org.hyperloss.internal.lowering;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.program.Aborted;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Frame;
import org.hyperloss.internal.program.Place;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;

/**
 * Runs every reachable state through every point once, and records where it goes. The earliest
 * point with new states goes first, so a loop is complete before what follows it starts.
 */
final class Tabulator {

  /** How far ahead a run of uniform draws is followed, to refuse a hopeless one at once. */
  private static final int LOOKAHEAD = 64;

  private final List<Point> points;
  private final Job job;
  private final Frame frame;
  private final long[] before;
  private final Distributions distributions;
  private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
  private final Map<Long, Rational> shares = new HashMap<>();
  private final Meter meter;
  private Point point;

  Tabulator(Routine routine, List<Point> points, Job job) {
    this.points = points;
    this.job = job;
    frame = new Frame(routine.words(), routine.locals(), null);
    before = new long[routine.words()];
    distributions = new Distributions(frame, this::warn, job.budget());
    meter = new Meter(job.budget());
    point = points.get(0);
  }

  /** Tabulates from these first states, and gives a warning for each step that can be undefined. */
  List<Diagnostic> run(StateSpace initial) {
    for (int state = 0; state < initial.size(); state++) {
      initial.load(state, before);
      point.arrive(before);
    }
    BitSet waiting = new BitSet();
    for (int number = 0; number >= 0; number = waiting.nextSetBit(number)) {
      waiting.clear(number);
      point = points.get(number);
      if (point.done < point.states.size()) {
        catchUp();
        for (int exit : point.exits) {
          waiting.set(exit);
          number = Math.min(number, exit);
        }
      }
    }
    meter.settle();
    return List.copyOf(warnings.values());
  }

  private void catchUp() {
    long started = job.monitor().isProfiling() ? System.nanoTime() : 0;
    job.monitor().count(Counter.STATES, point.states.size() - point.done);
    if (point.done == 0) {
      refuseHopelessDraws();
    }
    while (point.done < point.states.size()) {
      if (point.matrices.length > 0 && point.role != Point.Role.LOOP_HEAD) {
        point.states.load(point.done, before);
        restore();
        step();
        for (MatrixBuilder matrix : point.matrices) {
          matrix.endRow();
        }
      }
      point.done++;
      meter.spend(point.cost);
    }
    if (job.monitor().isProfiling()) {
      job.monitor().charge(point.span, System.nanoTime() - started);
    }
  }

  private void step() {
    Command command = point.command;
    if (command instanceof Command.Assign assign) {
      assign(assign);
    } else if (command instanceof Command.Free free) {
      free.execute(frame);
      leave(0, Rational.ONE);
    } else if (command instanceof Command.Assert assertion) {
      test(assertion.condition());
    } else if (command instanceof Command.If branch) {
      test(branch.guard());
    } else if (command instanceof Command.While loop) {
      test(loop.guard());
    } else if (command instanceof Command.Print print) {
      show(print.value());
    } else if (point.role == Point.Role.PASS
        || !points.get(point.number - 1).matrices[0].isRowEmpty(point.done)) {
      leave(0, Rational.ONE);
    }
  }

  private void show(Term term) {
    Map<Value, Integer> columns = point.observations;
    Map<Value, Rational> shown = distributions.of(term, point.span);
    shown.forEach(
        (value, chance) ->
            point.matrices[0].add(
                columns.computeIfAbsent(value, unused -> columns.size()), chance));
    meter.spend(shown.size());
  }

  /** True leaves by the first exit, and false by the second if there is one. */
  private void test(Term condition) {
    distributions
        .of(condition, point.span)
        .forEach(
            (truth, chance) -> {
              int way = truth.isTrue() ? 0 : 1;
              if (way < point.exits.length) {
                leave(way, chance);
              }
            });
  }

  private void assign(Command.Assign assign) {
    Place target = assign.targets().get(0);
    if (!point.operands.random()) {
      attempt(
          () -> {
            assign.execute(frame);
            leave(0, Rational.ONE);
          });
    } else if (isUniformDraw(assign)) {
      attempt(() -> drawUniformly(target));
    } else {
      Map<Integer, Rational> row = new LinkedHashMap<>();
      Point next = points.get(point.exits[0]);
      distributions
          .of(point.operands, point.span)
          .forEach(
              (results, chance) ->
                  attempt(
                      () -> {
                        restore();
                        assign.store(frame.state(), results.elements());
                        row.merge(next.arrive(frame.state()), chance, Rational::add);
                      }));
      row.forEach(point.matrices[0]::add);
      meter.spend(row.size());
    }
  }

  /** Whether it gives one place any value of its type, which needs no table of outcomes. */
  private static boolean isUniformDraw(Command.Assign assign) {
    Place target = assign.targets().get(0);
    return assign.targets().size() == 1
        && assign.values().get(0) instanceof Term.Uniform uniform
        && uniform.domain().equals(target.domain())
        && target.isFixed();
  }

  private void drawUniformly(Place target) {
    Domain domain = target.domain();
    int offset = target.locate(frame);
    long values = domain.count();
    Rational each = shares.computeIfAbsent(values, count -> Rational.of(1, count));
    for (long i = 0; i < values; i++) {
      domain.write(frame.state(), offset, domain.value(i));
      leave(0, each);
      meter.spend(point.cost);
    }
  }

  /** Draws into distinct places, one after another, make at least the product of their sizes. */
  private void refuseHopelessDraws() {
    double states = 1;
    int firstFreeBit = 0;
    Point ahead = point;
    for (int i = 0;
        i < LOOKAHEAD && ahead.command instanceof Command.Assign assign && isUniformDraw(assign);
        i++) {
      Place target = assign.targets().get(0);
      if (target.locate(frame) < firstFreeBit) {
        return;
      }
      firstFreeBit = target.locate(frame) + target.domain().bits();
      states *= target.domain().count();
      Limit.STATES.check(states, ahead.span);
      ahead = points.get(ahead.exits[0]);
    }
  }

  private void leave(int way, Rational chance) {
    point.matrices[way].add(points.get(point.exits[way]).arrive(frame.state()), chance);
  }

  private void restore() {
    System.arraycopy(before, 0, frame.state(), 0, before.length);
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (Aborted aborted) {
      warn(aborted);
    }
  }

  private void warn(Aborted aborted) {
    if (aborted.isUndefined()) {
      warnings.computeIfAbsent(aborted.span(), unused -> aborted.warning(point.scope, before));
    }
  }
}
