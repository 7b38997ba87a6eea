/** Exact, conditional and original-scale forecasts. */
@NullMarked
package io.varma.forecast;

import org.jspecify.annotations.NullMarked;
