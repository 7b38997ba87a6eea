package io.varma.cli.command;

import io.varma.error.InvalidInputException;
import io.varma.montecarlo.Shard;
import io.varma.run.BatchConsumer;
import io.varma.run.Execution;
import io.varma.run.Job;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin of a command with exactly one Monte Carlo job, which can be split and resumed. */
public final class RunOptions extends PlainRunOptions {
  static final String SHARD = "--shard";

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

  @Override
  Optional<Long> earlierSeed() {
    if (shard != null) {
      throw new InvalidInputException(
          "Shards must share their seed. Give each of them the same --seed.");
    }
    return checkpoint == null ? Optional.empty() : SavedRun.seedIn(checkpoint);
  }

  @Override
  public <R> R run(Invocation call, Job<R> job, @Nullable BatchConsumer batches) {
    if (call.isReplay()) {
      return super.run(call, job, null);
    }
    refuseConflicts(call, batches != null, call.host().runner() != null);
    if (shard != null) {
      try (Progress progress = new Progress(call, shard.replicates(job))) {
        runShard(call, job, progress.watch(execution()), shard.withNote(call.shardNote()));
      }
      throw new JobEnded(0);
    } else if (checkpoint != null) {
      SavedRun saved = new SavedRun(call, checkpoint, interval, seed());
      reportSeed(call);
      try (Progress progress = new Progress(call, job.replicates())) {
        return saved.run(
            progress.watch(execution()), (file, stoppable) -> file.run(job, stoppable));
      }
    }
    return super.run(call, job, batches);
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
      fault =
          piecewise + " keeps summaries, not replicates. Leave out --save, or run in one piece.";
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
