/** The commands for responses, decompositions, spectra and causality. */
@NullMarked
package io.varma.cli.structure;

import org.jspecify.annotations.NullMarked;
