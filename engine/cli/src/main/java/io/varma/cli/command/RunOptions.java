package io.varma.cli.command;

import io.varma.cli.output.Format;
import io.varma.error.InvalidInputException;
import io.varma.montecarlo.Shard;
import io.varma.run.BatchConsumer;
import io.varma.run.Execution;
import io.varma.run.Job;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin of every Monte Carlo command, and the one place where its job is run. */
public final class RunOptions {
  static final String SHARD = "--shard";

  /** A drawn seed stays exact in readers of JSON that hold numbers as doubles. */
  private static final long DRAWN_SEEDS = 1L << 53;

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 801,
      description = "The seed, which alone fixes the result (default: drawn and reported).")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "n",
      order = 802,
      description = "The number of threads (default: all cores). It changes no result.")
  private @Nullable Integer threads;

  @Option(
      names = SHARD,
      paramLabel = "i/n",
      order = 803,
      converter = ShardConverter.class,
      description = "Run share i of n, counted from 0, into the file of -o, for 'varma merge'.")
  private @Nullable Shard shard;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      order = 804,
      description = "Save progress in FILE, also on SIGTERM; the same command resumes from it.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECS",
      order = 805,
      description = "The seconds between saves (default: 60).")
  private @Nullable Double interval;

  private boolean unreported;

  /**
   * Returns the seed. If none was given, it is that of the checkpoint, or else drawn once. The
   * result must show it.
   */
  public long seed() {
    if (seed == null) {
      if (shard != null) {
        throw new InvalidInputException(
            "Shards must share their seed. Give each of them the same --seed.");
      }
      Optional<Long> saved = checkpoint == null ? Optional.empty() : SavedRun.seedIn(checkpoint);
      seed = saved.isPresent() ? saved.get() : ThreadLocalRandom.current().nextLong(DRAWN_SEEDS);
      unreported = true;
    }
    return seed;
  }

  /** Runs a job. */
  public <R> R run(Invocation call, Job<R> job) {
    return run(call, job, null);
  }

  /** Runs a job, and hands the values of its replicates to {@code batches}, if that is given. */
  public <R> R run(Invocation call, Job<R> job, @Nullable BatchConsumer batches) {
    Execution execution = execution();
    JobRunner elsewhere = call.host().runner();
    if (!call.isReplay()) {
      refuseConflicts(call, batches != null, elsewhere != null);
    }
    if (unreported && (call.format() != Format.TABLE || call.outputPath().isPresent())) {
      call.inform("the seed is " + seed + ". Give it as --seed to repeat this run.");
    }
    unreported = false;
    if (elsewhere != null) {
      return elsewhere.run(job, call);
    }
    long replicates = shard == null ? job.replicates() : shard.replicates(job);
    try (Progress progress = new Progress(call, replicates)) {
      Execution watched = call.streams().terminal() ? execution.withProgress(progress) : execution;
      if (shard != null) {
        runShard(call, job, watched, shard.withNote(call.shardNote()));
        throw new JobEnded(0);
      } else if (checkpoint != null) {
        return new SavedRun(call, checkpoint, interval, seed())
            .run(watched, (saving, stoppable) -> saving.run(job, stoppable));
      }
      return batches == null ? job.run(watched) : job.run(watched, batches);
    }
  }

  /** Returns the threads that the user chose, for work that comes before a job. */
  public Execution execution() {
    return threads == null ? Execution.allCores() : Execution.onThreads(threads);
  }

  private void runShard(Invocation call, Job<?> job, Execution execution, Shard part) {
    Path file = call.outputPath().orElseThrow();
    if (checkpoint == null) {
      part.run(job, execution, file);
      return;
    }
    new SavedRun(call, checkpoint, interval, seed())
        .run(
            execution,
            (saving, stoppable) -> {
              part.run(job, stoppable, file, saving);
              return file;
            });
  }

  private void refuseConflicts(Invocation call, boolean savesReplicates, boolean onCluster) {
    String piecewise = shard != null ? SHARD : checkpoint != null ? "--checkpoint" : null;
    String fault = null;
    if (interval != null && checkpoint == null) {
      fault = "--checkpoint-interval needs a file to save in. Name it with --checkpoint.";
    } else if (onCluster && piecewise != null) {
      fault =
          "The cluster splits the job and retries its parts itself. Leave out " + piecewise + ".";
    } else if (onCluster && savesReplicates) {
      fault = "Replicates do not come back from the cluster. Use --parquet instead of --save.";
    } else if (piecewise != null && savesReplicates) {
      fault = piecewise + " keeps summaries, not replicates. Leave out one of it and --save.";
    } else if (shard != null && !call.furtherOutputs().isEmpty()) {
      fault =
          "A shard is the only file that its run writes. Leave out "
              + call.furtherOutputs().get(0).path()
              + ".";
    }
    if (fault != null) {
      throw new InvalidInputException(fault);
    }
  }

  /** Reads {@code 3/10}. */
  static final class ShardConverter implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      if (!text.matches("\\d{1,18}/\\d{1,18}")) {
        throw new TypeConversionException("'" + text + "' is not i/n, as in 0/10");
      }
      long index = Long.parseLong(text.substring(0, text.indexOf('/')));
      long count = Long.parseLong(text.substring(text.indexOf('/') + 1));
      if (index >= count) {
        throw new TypeConversionException("there is no shard " + text + "; i runs from 0 to n - 1");
      }
      return Shard.of(index, count);
    }
  }
}
