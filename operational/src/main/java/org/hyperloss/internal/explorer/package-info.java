/** The exhaustive explorer of beliefs, and the exact replay of a strategy. */
@NullMarked
package org.hyperloss.internal.explorer;

import org.jspecify.annotations.NullMarked;
