package org.hyperloss.internal.sampler;

/** A number of runs and their work. As a plan, it is used up when either is. */
record Effort(long runs, long work) {
  Effort minus(Effort earlier) {
    return new Effort(Math.max(0, runs - earlier.runs), Math.max(0, work - earlier.work));
  }

  Effort over(int divisor) {
    return new Effort(Math.max(1, runs / divisor), Math.max(1, work / divisor));
  }

  /** How much of a plan this is, which is 1 or more once it is used up. */
  double shareOf(Effort plan) {
    return plan.runs == 0 ? 1 : Math.max((double) runs / plan.runs, (double) work / plan.work);
  }
}
