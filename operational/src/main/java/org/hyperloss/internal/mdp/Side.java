package org.hyperloss.internal.mdp;

/** One end of the bounds on a value. */
enum Side {
  LOWER,
  UPPER;

  double of(Vertex vertex) {
    return this == LOWER ? vertex.lower : vertex.upper;
  }

  void set(Vertex vertex, double bound) {
    if (this == LOWER) {
      vertex.lower = bound;
    } else {
      vertex.upper = bound;
    }
  }

  /** The sign of a change that loosens this bound. */
  double outward() {
    return this == LOWER ? -1 : 1;
  }
}
