package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A first look at a world, under random choices.
 *
 * @param heeded for each event, whether it is an observation worth remembering. One that never
 *     repeats is not: no table could learn from it, and it would make every history unique.
 * @param smallKeys for each event, a number that its options or its small keys are below
 * @param histories the number of different histories that the survey met
 */
record Survey(boolean[] heeded, int[] smallKeys, int histories) {
  /** With this many times the square root of a search's runs, it sees what repeats in those. */
  private static final int RUNS_PER_ROOT = 4;

  private static final int SMALL_KEYS = 32;
  private static final int LEAST_SIGHTINGS = 32;
  private static final int MOST_SIGHTINGS_PER_RUN = 64;
  private static final int SHARE_OF_WORK = 32;
  private static final int FIRST_BATCH = 16;

  private record Sighting(int event, long key) {}

  /** One run: a fingerprint of its history, and the first thing that each print showed. */
  private record Trip(long history, List<Sighting> sightings) {}

  static Survey of(World world, Effort search, Batches batches) {
    List<Event> events = world.events();
    long runs =
        (long) Math.min(search.runs() / 4.0 + 1, RUNS_PER_ROOT * Math.sqrt((double) search.runs()));
    Effort plan = new Effort(runs, search.work() / SHARE_OF_WORK);
    List<Trip> trips = new ArrayList<>();
    while (batches.spent().shareOf(plan) < 1) {
      int size = (int) Math.min(runs - trips.size(), Math.max(FIRST_BATCH, trips.size()));
      batches.run(size, task -> trips(events, task)).forEach(trips::addAll);
    }
    Set<Long> histories = new HashSet<>();
    trips.forEach(trip -> histories.add(trip.history));
    return new Survey(heeded(events, trips), smallKeys(events, trips), histories.size());
  }

  private static int[] smallKeys(List<Event> events, List<Trip> trips) {
    int[] bounds = events.stream().mapToInt(event -> event.successors().length).toArray();
    for (Trip trip : trips) {
      for (Sighting sighting : trip.sightings) {
        if (0 <= sighting.key && sighting.key < SMALL_KEYS) {
          bounds[sighting.event] = Math.max(bounds[sighting.event], (int) sighting.key + 1);
        }
      }
    }
    return bounds;
  }

  private static boolean[] heeded(List<Event> events, List<Trip> trips) {
    int[] sightings = new int[events.size()];
    boolean[] repeats = new boolean[events.size()];
    Set<Long> seen = new HashSet<>();
    for (Trip trip : trips) {
      for (Sighting sighting : trip.sightings) {
        int at = sighting.event;
        sightings[at]++;
        repeats[at] = repeats[at] || !seen.add(Keys.pair(at, sighting.key));
      }
    }
    boolean[] heeded = new boolean[events.size()];
    for (int at = 0; at < heeded.length; at++) {
      boolean useful = repeats[at] || sightings[at] < LEAST_SIGHTINGS;
      heeded[at] = events.get(at).isTest() || (events.get(at).kind() == Event.Kind.PRINT && useful);
    }
    return heeded;
  }

  private static List<Trip> trips(List<Event> events, Batches.Task task) {
    Runner runner = task.runner();
    List<Trip> trips = new ArrayList<>();
    int[] lastSeenInRun = new int[events.size()];
    for (int run = 1; run <= task.runs(); run++) {
      List<Sighting> sightings = new ArrayList<>();
      long history = 0;
      int at = runner.start();
      while (at >= 0 && events.get(at).kind() != Event.Kind.END) {
        Event event = events.get(at);
        int option = event.isDecision() ? task.random().nextInt(event.successors().length) : 0;
        if (event.kind() != Event.Kind.NOISE) {
          history = Keys.pair(history, event.isDecision() ? option : runner.key());
        }
        if (event.kind() == Event.Kind.PRINT
            && lastSeenInRun[at] != run
            && sightings.size() < MOST_SIGHTINGS_PER_RUN) {
          lastSeenInRun[at] = run;
          sightings.add(new Sighting(at, runner.key()));
        }
        at = runner.resume(option);
      }
      trips.add(new Trip(history, sightings));
    }
    return trips;
  }
}
