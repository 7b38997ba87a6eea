/** The JMH benchmarks, and the guard that runs some of them. */
@NullMarked
package io.varma.bench.jmh;

import org.jspecify.annotations.NullMarked;
