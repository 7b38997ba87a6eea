/** The files of shards and checkpoints, and the fingerprint that ties them to a job. */
@NullMarked
package io.varma.internal.parts;

import org.jspecify.annotations.NullMarked;
