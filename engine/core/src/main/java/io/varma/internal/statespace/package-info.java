/** The state-space form of a model: its transition as an operator, and its filter. */
@NullMarked
package io.varma.internal.statespace;

import org.jspecify.annotations.NullMarked;
