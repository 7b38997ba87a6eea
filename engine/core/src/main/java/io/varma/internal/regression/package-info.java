/** Streaming least squares and the regressions of a series on its own lags. */
@NullMarked
package io.varma.internal.regression;

import org.jspecify.annotations.NullMarked;
