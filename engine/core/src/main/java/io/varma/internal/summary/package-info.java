/** Streaming summaries whose results do not depend on how the replicates were split. */
@NullMarked
package io.varma.internal.summary;

import org.jspecify.annotations.NullMarked;
