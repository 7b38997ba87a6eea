/** The only user of the Vector API. Each kernel has a scalar twin that gives the same bits. */
@NullMarked
package io.varma.internal.kernel;

import org.jspecify.annotations.NullMarked;
