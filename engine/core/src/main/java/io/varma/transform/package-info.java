/** Other forms of a model, and the models of processes derived from it. */
@NullMarked
package io.varma.transform;

import org.jspecify.annotations.NullMarked;
