/** The commands for sample moments, order selection and tests. */
@NullMarked
package io.varma.cli.infer;

import org.jspecify.annotations.NullMarked;
