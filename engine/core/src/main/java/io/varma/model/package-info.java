/** Immutable models, matrices, lag polynomials and time series. */
@NullMarked
package io.varma.model;

import org.jspecify.annotations.NullMarked;
