/** Generates the paths of a model, one replicate a lane or one at a time. */
@NullMarked
package io.varma.internal.paths;

import org.jspecify.annotations.NullMarked;
