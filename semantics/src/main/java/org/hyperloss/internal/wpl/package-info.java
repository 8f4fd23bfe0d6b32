/** The backward meaning of a program: loss functions, and their weakest pre-loss. */
@NullMarked
package org.hyperloss.internal.wpl;

import org.jspecify.annotations.NullMarked;
