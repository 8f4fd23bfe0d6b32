/** Strategies of the resolver: what they are, how they are shown, saved and replayed. */
@NullMarked
package org.hyperloss.internal.strategy;

import org.jspecify.annotations.NullMarked;
