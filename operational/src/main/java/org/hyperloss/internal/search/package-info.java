/** Anytime bounds on a risk, by a heuristic search of the beliefs that matter most. */
@NullMarked
package org.hyperloss.internal.search;

import org.jspecify.annotations.NullMarked;
