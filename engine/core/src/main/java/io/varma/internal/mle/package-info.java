/** The search for the maximum of the exact likelihood, in standardised units. */
@NullMarked
package io.varma.internal.mle;

import org.jspecify.annotations.NullMarked;
