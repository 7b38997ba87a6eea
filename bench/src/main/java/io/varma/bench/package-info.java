/** The workloads of the benchmarks, and the process that times them for bench/compare. */
@NullMarked
package io.varma.bench;

import org.jspecify.annotations.NullMarked;
