/** The commands that derive one model from another. */
@NullMarked
package io.varma.cli.forms;

import org.jspecify.annotations.NullMarked;
