/** Seeded random programs, priors and losses, as well-typed syntax trees. */
@NullMarked
package org.hyperloss.internal.generate;

import org.jspecify.annotations.NullMarked;
