package org.hyperloss.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.syntax.Name;

/**
 * What the names mean at some place.
 *
 * @param bound the names that binders and parameters have given a meaning
 * @param datatype the datatype whose code this is, or empty outside one
 * @param unreachable whether a constant condition rules this place out, so that an undefined step
 *     here is no error
 * @param inDef whether this is the body of a {@code def}, whose constants no variable can hide
 */
record Environment(
    Map<String, Typed> bound, Scope scope, String datatype, boolean unreachable, boolean inDef) {
  static final Environment CONSTANTS = of(Scope.EMPTY);

  static Environment of(Scope scope) {
    return new Environment(Map.of(), scope, "", false, false);
  }

  Environment bind(Name name, Value value, Kind kind) {
    Map<String, Typed> more = new HashMap<>(bound);
    more.put(name.text(), Typed.of(new Term.Constant(value), kind));
    return new Environment(more, scope, datatype, unreachable, inDef);
  }

  Environment with(Scope other) {
    return new Environment(bound, other, datatype, unreachable, inDef);
  }

  Environment unreachableIf(boolean ruledOut) {
    return ruledOut ? new Environment(bound, scope, datatype, true, inDef) : this;
  }

  Environment inDef(Map<String, Typed> arguments) {
    return new Environment(arguments, scope, datatype, unreachable, true);
  }

  /** For an inlined body, which sees none of its caller's bound names. */
  Environment inBodyOf(String owner) {
    return new Environment(Map.of(), scope, owner, unreachable, false);
  }

  /** What a name that is written here is called in the state. Only the inputs are shared. */
  String stateName(String name, Globals globals) {
    return datatype.isEmpty() || globals.isInput(name) ? name : datatype + "." + name;
  }

  Optional<Variable> variable(String name, Globals globals) {
    return scope.find(stateName(name, globals));
  }

  /** The variables that can be named here, as they would be written. */
  List<String> variableNames(Globals globals) {
    return scope.variables().stream()
        .map(variable -> variable.name().substring(variable.name().indexOf('.') + 1))
        .filter(name -> variable(name, globals).isPresent())
        .toList();
  }
}
