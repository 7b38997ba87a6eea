/** The commands for roots, weights, moments, powers and simulation. */
@NullMarked
package io.varma.cli.core;

import org.jspecify.annotations.NullMarked;
