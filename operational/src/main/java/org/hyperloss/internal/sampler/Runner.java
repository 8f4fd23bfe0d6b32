package org.hyperloss.internal.sampler;

/**
 * Makes runs of a {@link World}, one after another on one thread, pausing at each event. The state
 * stays inside: before the end, all that comes out is the events and what they show.
 */
interface Runner {
  /** In place of an event: the run has aborted. */
  int ABORTED = -1;

  /** In place of an event: the run has reached the step limit. */
  int CUT_OFF = -2;

  /** Starts a new run, and gives its first event. */
  int start();

  /** Goes on to the next event. The option matters only at a choice. */
  int resume(int option);

  /** A fingerprint of the present observation. That of a test is 0 or 1. */
  long key();

  /** The present observation, whose {@code toString} is its name in a strategy. */
  Object observation();

  /** The costs of this run so far. */
  double paid();

  /** At the end, the loss of one action. */
  double loss(Action action);

  /** At the end, the losses of all the actions. */
  ActionLosses outcome();
}
