/** The commands for Monte Carlo studies. */
@NullMarked
package io.varma.cli.montecarlo;

import org.jspecify.annotations.NullMarked;
