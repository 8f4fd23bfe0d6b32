/** The syntax tree of a {@code .kuifje} file, its parser and its printer. */
@NullMarked
package org.hyperloss.internal.syntax;

import org.jspecify.annotations.NullMarked;
