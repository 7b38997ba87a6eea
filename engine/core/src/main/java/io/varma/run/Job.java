package io.varma.run;

import java.io.Serializable;

/**
 * A Monte Carlo computation, ready to run. Its result depends on its seed alone: not on threads,
 * shards, vector width or JDK. Its memory does not grow with the number of replicates.
 *
 * <p>Jobs are immutable and come from the library; users do not implement this interface.
 *
 * @param <R> the result
 */
public interface Job<R> extends Serializable {
  /** Returns the number of replicates. */
  long replicates();

  /** Returns how many numbers each replicate gives to a {@link BatchConsumer}. */
  int valuesPerReplicate();

  /** Runs on all cores. */
  default R run() {
    return run(Execution.allCores());
  }

  /**
   * Runs as {@code execution} says.
   *
   * @throws io.varma.error.CancelledException if it is cancelled, or the thread is interrupted
   */
  R run(Execution execution);

  /** Runs, and also hands every replicate's values to {@code batches}. */
  R run(Execution execution, BatchConsumer batches);
}
