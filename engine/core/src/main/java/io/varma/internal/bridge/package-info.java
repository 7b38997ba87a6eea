/** Copies between the public immutable types and the mutable working matrices. */
@NullMarked
package io.varma.internal.bridge;

import org.jspecify.annotations.NullMarked;
