/** Checks a syntax tree, and turns it into routines that can be run or tabulated. */
@NullMarked
package org.hyperloss.internal.check;

import org.jspecify.annotations.NullMarked;
