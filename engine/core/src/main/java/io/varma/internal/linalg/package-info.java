/** Products, factorisations and matrix equations on the kernels. */
@NullMarked
package io.varma.internal.linalg;

import org.jspecify.annotations.NullMarked;
