/** Identified shocks: responses, decompositions and the structural form. */
@NullMarked
package io.varma.structural;

import org.jspecify.annotations.NullMarked;
