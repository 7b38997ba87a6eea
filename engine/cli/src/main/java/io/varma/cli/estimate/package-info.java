/** The commands that fit a model and evaluate its likelihood. */
@NullMarked
package io.varma.cli.estimate;

import org.jspecify.annotations.NullMarked;
