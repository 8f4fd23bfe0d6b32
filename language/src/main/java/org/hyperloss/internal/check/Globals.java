package org.hyperloss.internal.check;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.syntax.Binder;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Expr;
import org.hyperloss.internal.syntax.Name;
import org.hyperloss.internal.syntax.Tree;
import org.hyperloss.internal.syntax.Type;

/**
 * A file's declarations by name. Constants and types are worked out on first use, so the order of
 * declarations does not matter. Thread-safe.
 */
final class Globals {
  final Catalogue<Declaration.Const> constants = new Catalogue<>("constant");
  final Catalogue<Declaration.TypeAlias> types = new Catalogue<>("type");
  final Catalogue<Declaration.Prior> priors = new Catalogue<>("prior");
  final Catalogue<Declaration.Named> programs = new Catalogue<>("program");
  final Catalogue<Declaration.Loss> losses = new Catalogue<>("loss");
  final Catalogue<Declaration.Context> contexts = new Catalogue<>("context");
  final Catalogue<Declaration.Datatype> datatypes = new Catalogue<>("datatype");
  final Catalogue<Declaration.Simulation> simulations = new Catalogue<>("simulation");
  final Catalogue<Binder> inputs = new Catalogue<>("input");

  private final Catalogue<Declaration.Def> defs = new Catalogue<>("function");
  private final Set<String> symbols = new HashSet<>();
  private final Map<String, Typed> values = new HashMap<>();
  private final Map<String, Domain> domains = new HashMap<>();
  private final Set<Declaration.Named> underWay = Sets.newIdentityHashSet();

  Globals(List<Declaration> declarations) {
    declarations.forEach(this::add);
    for (Type.Symbols type : Tree.find(Type.Symbols.class, declarations)) {
      for (Name symbol : type.names()) {
        requireUnused(symbol, isInput(symbol.text()) || constants.find(symbol.text()).isPresent());
        symbols.add(symbol.text());
      }
    }
    inputs
        .all()
        .forEach(
            input -> requireUnused(input.name(), constants.find(input.name().text()).isPresent()));
    Set<String> cleared = new HashSet<>();
    defs.all().forEach(def -> forbidRecursion(def, new LinkedHashSet<>(), cleared));
  }

  private void add(Declaration declaration) {
    if (declaration instanceof Declaration.Input input) {
      input.names().forEach(name -> inputs.add(name, new Binder(name, input.type())));
    } else if (declaration instanceof Declaration.Const constant) {
      constants.add(constant.name(), constant);
    } else if (declaration instanceof Declaration.TypeAlias alias) {
      requireUnused(alias.name(), alias.name().text().equals("bool"));
      types.add(alias.name(), alias);
    } else if (declaration instanceof Declaration.Def def) {
      requireUnused(def.name(), CallChecker.BUILT_IN.contains(def.name().text()));
      requireDistinct(def.parameters(), "parameter");
      defs.add(def.name(), def);
    } else if (declaration instanceof Declaration.Prior prior) {
      requireUnused(prior.name(), prior.name().text().equals(Specification.UNIFORM));
      priors.add(prior.name(), prior);
    } else if (declaration instanceof Declaration.Loss loss) {
      losses.add(loss.name(), loss);
    } else if (declaration instanceof Declaration.Context context) {
      contexts.add(context.name(), context);
    } else if (declaration instanceof Declaration.Datatype datatype) {
      requireDistinct(Lists.transform(datatype.ops(), Declaration.Op::name), "op");
      datatypes.add(datatype.name(), datatype);
    } else if (declaration instanceof Declaration.Simulation simulation) {
      simulations.add(simulation.name(), simulation);
    } else if (declaration instanceof Declaration.Named program) {
      programs.add(program.name(), program);
    }
  }

  private static void requireUnused(Name name, boolean used) {
    if (used) {
      throw new BadInput(
          name.span(), "'" + name.text() + "' already means something else; use another name");
    }
  }

  static void requireDistinct(List<Name> names, String sort) {
    Catalogue<Name> seen = new Catalogue<>(sort);
    names.forEach(name -> seen.add(name, name));
  }

  private void forbidRecursion(Declaration.Def def, Set<String> callers, Set<String> cleared) {
    String name = def.name().text();
    if (!cleared.add(name)) {
      return;
    }
    callers.add(name);
    Limit.NESTING.check(callers.size(), def.name().span());
    for (Expr.Call call : Tree.find(Expr.Call.class, List.of(def))) {
      String callee = call.function().text();
      if (callers.contains(callee)) {
        throw new BadInput(
            call.span(),
            "a def must not be recursive, but here "
                + String.join(" calls ", callers)
                + " calls "
                + callee
                + "; use sum, forall or a loop");
      } else if (!CallChecker.BUILT_IN.contains(callee)) {
        forbidRecursion(def(call.function()), callers, cleared);
      }
    }
    callers.remove(name);
  }

  boolean isInput(String name) {
    return inputs.find(name).isPresent();
  }

  List<String> valueNames() {
    return Stream.concat(constants.names().stream(), symbols.stream()).toList();
  }

  Declaration.Def def(Name name) {
    return defs.find(name.text()).orElseThrow(() -> defs.unknown(name, CallChecker.BUILT_IN));
  }

  /** The inputs that a loss, or a {@code def} that it calls, asks the {@code old} value of. */
  Set<String> oldInputs(Declaration.Loss loss) {
    List<Declaration> reached = new ArrayList<>(List.of(loss));
    Set<String> called = new HashSet<>();
    for (int i = 0; i < reached.size(); i++) {
      for (Expr.Call call : Tree.find(Expr.Call.class, reached.subList(i, i + 1))) {
        defs.find(call.function().text())
            .filter(def -> called.add(def.name().text()))
            .ifPresent(reached::add);
      }
    }
    return Tree.find(Expr.Old.class, reached).stream()
        .map(old -> old.input().text())
        .collect(Collectors.toSet());
  }

  /** The constant or symbol of this name. */
  Optional<Typed> value(String name, Function<Expr, Typed> evaluate) {
    if (symbols.contains(name)) {
      Value symbol = new Value.Symbol(name);
      return Optional.of(Typed.literal(symbol, new Kind.Symbols(Set.of(symbol))));
    }
    return constants
        .find(name)
        .map(constant -> once(values, constant, () -> evaluate.apply(constant.value())));
  }

  Domain type(Type.Named named, Function<Type, Domain> evaluate) {
    Declaration.TypeAlias alias =
        types
            .find(named.name())
            .orElseThrow(
                () ->
                    types.unknown(
                        new Name(named.span(), named.name()),
                        List.of("bool", "a range such as 0..3")));
    return once(domains, alias, () -> evaluate.apply(alias.type()));
  }

  private synchronized <T> T once(
      Map<String, T> known, Declaration.Named declaration, Supplier<T> evaluate) {
    T result = known.get(declaration.name().text());
    if (result != null) {
      return result;
    }
    if (!underWay.add(declaration)) {
      throw new BadInput(
          declaration.name().span(),
          "'" + declaration.name().text() + "' is defined in terms of itself");
    }
    try {
      result = evaluate.get();
      known.put(declaration.name().text(), result);
      return result;
    } finally {
      underWay.remove(declaration);
    }
  }
}
