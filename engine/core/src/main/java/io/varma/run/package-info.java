/** Monte Carlo jobs, and where and how they run. */
@NullMarked
package io.varma.run;

import org.jspecify.annotations.NullMarked;
