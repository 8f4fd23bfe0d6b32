/**
 * Checked programs, with names resolved and calls inlined, and what their steps do to one state.
 */
@NullMarked
package org.hyperloss.internal.program;

import org.jspecify.annotations.NullMarked;
