package org.hyperloss.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/** Any part of a syntax tree. */
public interface Tree {
  /** The statements, expressions and types that stand directly inside this one. */
  List<? extends Tree> parts();

  /** All parts of one sort, at any depth. It does not recurse, so no tree is too deep for it. */
  static <T> List<T> find(Class<T> sort, List<? extends Tree> roots) {
    List<Tree> parts = new ArrayList<>(roots);
    List<T> found = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Tree part = parts.get(i);
      parts.addAll(part.parts());
      if (sort.isInstance(part)) {
        found.add(sort.cast(part));
      }
    }
    return found;
  }
}
