/**
 * The Java library: start at {@link org.hyperloss.Hyperloss}. Only this package is offered, and it
 * stays; those under {@code internal} may change in any release.
 */
@NullMarked
package org.hyperloss;

import org.jspecify.annotations.NullMarked;
