/** Runs Monte Carlo jobs on Spark, with the bits of a single process. */
@NullMarked
package io.varma.spark;

import org.jspecify.annotations.NullMarked;
