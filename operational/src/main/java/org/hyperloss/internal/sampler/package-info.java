/** The Monte Carlo engine: it searches for a strategy on concrete runs, then measures it. */
@NullMarked
package org.hyperloss.internal.sampler;

import org.jspecify.annotations.NullMarked;
