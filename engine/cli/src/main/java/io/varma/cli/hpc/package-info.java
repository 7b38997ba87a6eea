/** The commands for jobs split across processes. */
@NullMarked
package io.varma.cli.hpc;

import org.jspecify.annotations.NullMarked;
