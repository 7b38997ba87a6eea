/** Runs a job's replicates in fixed blocks, on any number of threads. */
@NullMarked
package io.varma.internal.run;

import org.jspecify.annotations.NullMarked;
