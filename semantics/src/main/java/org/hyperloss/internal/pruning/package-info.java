/** Reduces sets of vectors to those that are least at some belief. */
@NullMarked
package org.hyperloss.internal.pruning;

import org.jspecify.annotations.NullMarked;
