/** The exceptions of the library. All are unchecked, and each message names a cause and a cure. */
@NullMarked
package io.varma.error;

import org.jspecify.annotations.NullMarked;
