/** Monte Carlo studies, bootstraps and sign restrictions. */
@NullMarked
package io.varma.montecarlo;

import org.jspecify.annotations.NullMarked;
