package org.hyperloss.internal.wpl;

import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.graph.DisjointSets;
import org.hyperloss.internal.number.Matrix;

/**
 * The states that can occur at some point, in disjoint blocks such that the resolver always knows
 * the block: every belief that it can hold there lies within one. A loss function matters only at
 * such beliefs, so a choice can be made block by block, and normal forms add where they would
 * otherwise multiply. Blocks follow from which entries of the matrices are not zero, and from no
 * probability.
 */
final class KnownBlocks {
  /** Ascending. */
  private final int[] states;

  /** The block of each state, numbered in order of first appearance; empty if there is just one. */
  private final int[] labels;

  private final int count;

  private KnownBlocks(int[] states, int[] labels, int count) {
    this.states = states;
    this.labels = count > 1 ? labels : new int[0];
    this.count = count;
  }

  /** One block of these ascending states. */
  static KnownBlocks of(int[] states) {
    return new KnownBlocks(states, states, Math.min(1, states.length));
  }

  /** Each pair is a state and a group that holds it. Groups that overlap make one block. */
  private static KnownBlocks ofGroups(long[] pairs, int groups) {
    Arrays.sort(pairs);
    DisjointSets overlapping = new DisjointSets(groups);
    int size = 0;
    for (long pair : pairs) {
      if (size > 0 && Pairs.first(pairs[size - 1]) == Pairs.first(pair)) {
        overlapping.join(Pairs.second(pair), Pairs.second(pairs[size - 1]));
      } else {
        pairs[size++] = pair;
      }
    }
    int[] states = new int[size];
    int[] labels = new int[size];
    int[] labelOfRoot = new int[groups];
    int count = 0;
    for (int k = 0; k < size; k++) {
      int root = overlapping.representative(Pairs.second(pairs[k]));
      if (labelOfRoot[root] == 0) {
        labelOfRoot[root] = ++count;
      }
      states[k] = Pairs.first(pairs[k]);
      labels[k] = labelOfRoot[root] - 1;
    }
    return new KnownBlocks(states, labels, count);
  }

  /** The finest blocks that keep each of these sets of states together. */
  static KnownBlocks covering(List<int[]> groups) {
    long[] pairs = new long[groups.stream().mapToInt(group -> group.length).sum()];
    int size = 0;
    for (int group = 0; group < groups.size(); group++) {
      for (int state : groups.get(group)) {
        pairs[size++] = Pairs.of(state, group);
      }
    }
    return ofGroups(pairs, groups.size());
  }

  int[] states() {
    return states;
  }

  int count() {
    return count;
  }

  private int label(int position) {
    return count > 1 ? labels[position] : 0;
  }

  /** The states of each block, ascending. */
  List<int[]> list() {
    int[] sizes = new int[count];
    for (int k = 0; k < states.length; k++) {
      sizes[label(k)]++;
    }
    int[][] blocks = new int[count][];
    Arrays.setAll(blocks, block -> new int[sizes[block]]);
    for (int k = states.length - 1; k >= 0; k--) {
      blocks[label(k)][--sizes[label(k)]] = states[k];
    }
    return Arrays.asList(blocks);
  }

  /** Where the hidden step can lead. */
  KnownBlocks after(Matrix step) {
    return ofGroups(columnsAndBlocks(step), count);
  }

  /** These states once an observation is known too. */
  KnownBlocks observing(Matrix likelihoods) {
    long[] pairs = columnsAndBlocks(likelihoods);
    long[] groups = pairs.clone();
    Arrays.sort(groups);
    int[] starts = likelihoods.rowStarts();
    int k = 0;
    for (int state : states) {
      for (int entry = starts[state]; entry < starts[state + 1]; entry++, k++) {
        pairs[k] = Pairs.of(state, Arrays.binarySearch(groups, pairs[k]));
      }
    }
    return ofGroups(pairs, groups.length);
  }

  private long[] columnsAndBlocks(Matrix matrix) {
    int[] starts = matrix.rowStarts();
    int size = 0;
    for (int state : states) {
      size += starts[state + 1] - starts[state];
    }
    long[] pairs = new long[size];
    for (int position = 0, k = 0; position < states.length; position++) {
      for (int entry = starts[states[position]]; entry < starts[states[position] + 1]; entry++) {
        pairs[k++] = Pairs.of(matrix.columns()[entry], label(position));
      }
    }
    return pairs;
  }

  /** The blocks where all these paths meet. */
  static KnownBlocks join(List<KnownBlocks> paths) {
    if (paths.size() == 1) {
      return paths.get(0);
    }
    int size = 0;
    for (KnownBlocks path : paths) {
      size += path.states.length;
    }
    long[] pairs = new long[size];
    int groups = 0;
    for (KnownBlocks path : paths) {
      for (int k = path.states.length - 1; k >= 0; k--) {
        pairs[--size] = Pairs.of(path.states[k], groups + path.label(k));
      }
      groups += path.count;
    }
    return ofGroups(pairs, groups);
  }

  boolean isSameAs(KnownBlocks other) {
    return Arrays.equals(states, other.states) && Arrays.equals(labels, other.labels);
  }
}
