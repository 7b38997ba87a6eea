/** Estimators and the likelihood. */
@NullMarked
package io.varma.estimate;

import org.jspecify.annotations.NullMarked;
