/** What follows from a model alone: roots, weights, autocovariances, powers, spectra, causality. */
@NullMarked
package io.varma.analysis;

import org.jspecify.annotations.NullMarked;
