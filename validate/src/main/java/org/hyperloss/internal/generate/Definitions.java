package org.hyperloss.internal.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Name;

/**
 * The fresh names of one file, and the declarations that its generated parts have asked for. Each
 * is made when it is first used, so none is idle.
 */
final class Definitions {
  private final List<Declaration> declarations = new ArrayList<>();
  private int names;

  String fresh(String prefix) {
    return prefix + ++names;
  }

  /** Declares something under a fresh name, which it returns. */
  String declare(String prefix, Function<Name, Declaration> declaration) {
    String name = fresh(prefix);
    add(declaration.apply(Name.of(name)));
    return name;
  }

  void add(Declaration declaration) {
    declarations.add(declaration);
  }

  List<Declaration> all() {
    return List.copyOf(declarations);
  }
}
