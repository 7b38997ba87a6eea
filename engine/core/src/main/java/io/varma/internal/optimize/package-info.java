/** Minimisation of smooth functions, without LAPACK and with the same bits everywhere. */
@NullMarked
package io.varma.internal.optimize;

import org.jspecify.annotations.NullMarked;
