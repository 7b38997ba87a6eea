/** The entry point of the command line. */
@NullMarked
package io.varma.cli;

import org.jspecify.annotations.NullMarked;
