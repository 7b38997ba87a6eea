/**
 * Varma, a compute engine for vector ARMA time series. Start at {@link io.varma.model.VarmaModel}.
 */
@NullMarked
package io.varma;

import org.jspecify.annotations.NullMarked;
