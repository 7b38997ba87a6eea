package io.varma.run;

/** Takes the values of a job's replicates, a batch at a time, in order and never concurrently. */
@FunctionalInterface
public interface BatchConsumer {
  /**
   * Takes one batch. An exception thrown here ends the job and reaches its caller.
   *
   * @param first the index of the batch's first replicate, from 0
   * @param count the number of replicates in the batch
   * @param values {@code count} rows of {@link Job#valuesPerReplicate} numbers, from index 0, with
   *     NaN where a replicate failed. The array may be longer, and is reused after the call.
   */
  void accept(long first, int count, double[] values);
}
