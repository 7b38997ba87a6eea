/** Argument checks and size limits. */
@NullMarked
package io.varma.internal.check;

import org.jspecify.annotations.NullMarked;
