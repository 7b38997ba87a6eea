/** The only user of JBLAS, and of EJML, which stands in where JBLAS cannot load. */
@NullMarked
package io.varma.internal.lapack;

import org.jspecify.annotations.NullMarked;
