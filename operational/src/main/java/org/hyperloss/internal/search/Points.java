package org.hyperloss.internal.search;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hyperloss.internal.number.DoubleWeights;
import org.hyperloss.internal.number.Vector;

/**
 * The beliefs of one stage at which the cost of each option is bounded from below. They are
 * numbered, and the first are the corners: the beliefs that are certain of one state.
 */
final class Points {
  /** Beliefs are the same point if they round to the same multiples of this. */
  private static final double GRAIN = 0x1p-42;

  private static final DoubleWeights CERTAIN = new DoubleWeights(new double[] {1});

  private final Stage stage;
  private final CostRange range;
  private final Consumer<Arm> onNewArm;
  private final double[][] bounds;
  private final Arm[][] arms;
  private final List<Vector> beliefs = new ArrayList<>();
  private final Map<Vector, Integer> numbers = new HashMap<>();
  private final Map<List<Integer>, Face> facesBySupport = new HashMap<>();
  private final List<Face> faces = new ArrayList<>();

  Points(Stage stage, CostRange range, Consumer<Arm> onNewArm) {
    this.stage = stage;
    this.range = range;
    this.onNewArm = onNewArm;
    arms = new Arm[stage.options().size()][0];
    bounds = new double[stage.options().size()][];
    Arrays.setAll(bounds, option -> Dense.filled(stage.states(), range.floor()));
  }

  Stage stage() {
    return stage;
  }

  CostRange range() {
    return range;
  }

  boolean isCorner(int point) {
    return point < stage.states();
  }

  /** Made when first asked for. */
  Arm arm(int point, int option) {
    if (point >= arms[option].length) {
      arms[option] = Arrays.copyOf(arms[option], size() + beliefs.size());
    }
    if (arms[option][point] == null) {
      arms[option][point] = new Arm(this, point, option);
      onNewArm.accept(arms[option][point]);
    }
    return arms[option][point];
  }

  int options() {
    return bounds.length;
  }

  int size() {
    return stage.states() + beliefs.size();
  }

  List<Face> faces() {
    return faces;
  }

  Vector belief(int point) {
    return isCorner(point)
        ? new Vector(new int[] {point}, CERTAIN)
        : beliefs.get(point - stage.states());
  }

  /** By point. The array is replaced when points are added. */
  double[] bounds(int option) {
    return bounds[option];
  }

  int bestOption(int point) {
    int best = 0;
    for (int option = 1; option < bounds.length; option++) {
      if (bounds[option][point] < bounds[best][point]) {
        best = option;
      }
    }
    return best;
  }

  double least(int point) {
    double least = bounds[0][point];
    for (int option = 1; option < bounds.length; option++) {
      least = Math.min(least, bounds[option][point]);
    }
    return least;
  }

  /** Takes a bound if it is better, and says by how much. */
  double raise(int point, int option, double bound) {
    double rise = bound - bounds[option][point];
    if (rise <= 0) {
      return 0;
    }
    bounds[option][point] = bound;
    return rise;
  }

  /** The point that a belief is a multiple of, up to rounding, or -1. */
  int find(Vector belief) {
    Vector key = rounded(belief);
    return key.size() == 1 ? key.indices()[0] : numbers.getOrDefault(key, -1);
  }

  /** At least the sum of the differences between a belief, scaled to mass 1, and its point. */
  static double distance(Vector belief) {
    return 4 * GRAIN * belief.size();
  }

  /** Adds the point of a belief that has none, with no bounds but the floor. */
  int add(Vector belief) {
    Vector key = rounded(belief);
    Vector point = belief.restrict(state -> key.get(state).signum() > 0).direction();
    int number = size();
    beliefs.add(point);
    numbers.put(key, number);
    for (int option = 0; option < bounds.length; option++) {
      bounds[option] = Doubles.ensureCapacity(bounds[option], number + 1, beliefs.size());
      bounds[option][number] = range.floor();
    }
    return number;
  }

  /** Offers an added point for interpolation. */
  void publish(int point) {
    Vector belief = belief(point);
    Face face = facesBySupport.get(Ints.asList(belief.indices()));
    if (face == null) {
      face = new Face(belief.indices(), options());
      facesBySupport.put(Ints.asList(belief.indices()), face);
      faces.add(face);
    }
    face.add(point, this);
  }

  /** How much a point's bound is above what the corners give. */
  double gain(int point, int option) {
    return bounds[option][point] - Dense.dot(belief(point), bounds[option]);
  }

  private static Vector rounded(Vector belief) {
    double mass = Dense.mass(belief);
    double[] grains = Dense.values(belief).clone();
    for (int k = 0; k < grains.length; k++) {
      grains[k] = Math.rint(grains[k] / mass / GRAIN);
    }
    return Vector.of(belief.indices(), new DoubleWeights(grains));
  }
}
