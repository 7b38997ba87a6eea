/** The exact Gaussian likelihood and its gradient, on workspaces that allocate nothing. */
@NullMarked
package io.varma.internal.likelihood;

import org.jspecify.annotations.NullMarked;
