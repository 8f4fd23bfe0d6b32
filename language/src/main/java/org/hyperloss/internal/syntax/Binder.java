package org.hyperloss.internal.syntax;

/** {@code name in type}. */
public record Binder(Name name, Type type) {}
