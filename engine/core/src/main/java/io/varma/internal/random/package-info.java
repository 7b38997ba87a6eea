/** Random streams. Every draw is a function of (seed, replicate, purpose, position). */
@NullMarked
package io.varma.internal.random;

import org.jspecify.annotations.NullMarked;
