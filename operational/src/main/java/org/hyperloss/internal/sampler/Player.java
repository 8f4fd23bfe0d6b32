package org.hyperloss.internal.sampler;

import java.util.Arrays;
import org.hyperloss.internal.strategy.Strategy;

/** Plays a finished strategy. One player serves all threads. */
final class Player {
  private static final int MOST_REMEMBERED = 1 << 18;

  private static final int SMALL_KEYS = 4;

  private final Strategy strategy;
  private final Event[] events;
  private final Strategy.Move[] moves;

  /** For each move, what it does if the end comes. */
  private final Action[] actions;

  /** The move after a watch, by the watch and the observation, which saves making the text. */
  private final Memo<Integer> followers;

  /**
   * The same for small keys, plus 1, or 0 until it is known. Threads that race here write the same
   * number.
   */
  private final int[] quickFollowers;

  Player(World world, Strategy strategy) {
    this.strategy = strategy;
    events = world.events().toArray(Event[]::new);
    moves = strategy.moves().toArray(Strategy.Move[]::new);
    actions = new Action[moves.length];
    Arrays.fill(actions, world.menu().first());
    long cases = 0;
    for (int m = 0; m < moves.length; m++) {
      if (moves[m] instanceof Strategy.Guess guess) {
        actions[m] = world.menu().find(guess.action());
      } else if (moves[m] instanceof Strategy.Watch watch) {
        cases += watch.cases().size() + 2;
      }
    }
    quickFollowers = new int[SMALL_KEYS * moves.length];
    followers = new Memo<>((int) Math.min(MOST_REMEMBERED, 64 + 4 * cases));
  }

  Strategy strategy() {
    return strategy;
  }

  Moments play(Batches.Task task) {
    Runner runner = task.runner();
    long cutOff = 0;
    double sum = 0;
    double sumOfSquares = 0;
    for (int run = 0; run < task.runs(); run++) {
      double loss = play(runner);
      if (Double.isNaN(loss)) {
        cutOff++;
      } else {
        sum += loss;
        sumOfSquares += loss * loss;
      }
    }
    return new Moments(task.runs(), cutOff, sum, sumOfSquares);
  }

  /** The loss of one run, or NaN if it is cut off. */
  private double play(Runner runner) {
    int move = 0;
    int at = runner.start();
    while (at >= 0) {
      Event event = events[at];
      int option = 0;
      if (event.kind() == Event.Kind.END) {
        return runner.paid() + runner.loss(actions[move]);
      } else if (event.kind() == Event.Kind.CHOICE) {
        if (moves[move] instanceof Strategy.Pick pick && pick.site() == event.site()) {
          option = pick.option();
          move = pick.next();
        }
      } else if (moves[move] instanceof Strategy.Watch watch && watch.site() == event.site()) {
        move = follow(move, watch, runner);
      }
      at = runner.resume(option);
    }
    return at == Runner.CUT_OFF ? Double.NaN : runner.paid();
  }

  private int follow(int move, Strategy.Watch watch, Runner runner) {
    long key = runner.key();
    if (0 <= key && key < SMALL_KEYS) {
      int slot = SMALL_KEYS * move + (int) key;
      int known = quickFollowers[slot];
      if (known == 0) {
        known = 1 + lookUp(watch, runner);
        quickFollowers[slot] = known;
      }
      return known - 1;
    }
    long pair = Keys.pair(move, key);
    Integer next = followers.find(pair);
    if (next == null) {
      next = lookUp(watch, runner);
      followers.offer(pair, next);
    }
    return next;
  }

  private static int lookUp(Strategy.Watch watch, Runner runner) {
    return watch.cases().getOrDefault(runner.observation().toString(), watch.otherwise());
  }
}
