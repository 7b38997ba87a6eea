/** The one-run analysis and the HTML pages. */
@NullMarked
package io.varma.cli.report;

import org.jspecify.annotations.NullMarked;
