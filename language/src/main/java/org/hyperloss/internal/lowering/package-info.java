/** Tabulates checked programs as cores, over the states that are reachable. */
@NullMarked
package org.hyperloss.internal.lowering;

import org.jspecify.annotations.NullMarked;
