/** The commands that filter and forecast. */
@NullMarked
package io.varma.cli.forecast;

import org.jspecify.annotations.NullMarked;
