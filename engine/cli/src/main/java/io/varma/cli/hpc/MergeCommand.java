package io.varma.cli.hpc;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.JobRunner;
import io.varma.cli.command.Recipe;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Result;
import io.varma.error.InvalidInputException;
import io.varma.montecarlo.Shard;
import io.varma.run.Job;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "The result of a job that was run in shards.",
      "It is what the run without --shard prints, byte for byte. The model and data files are not needed. Output options default to those that shard 0 was given."
    },
    footer = {
      "varma simulate examples/bivariate.json --paths 100000 --seed 1 --shard 0/2 -o part-0",
      "varma simulate examples/bivariate.json --paths 100000 --seed 1 --shard 1/2 -o part-1",
      "varma merge part-0 part-1"
    })
final class MergeCommand extends VarmaCommand implements JobRunner {
  @Parameters(
      paramLabel = "PART",
      arity = "1..*",
      description = "Every shard's file, in any order.")
  private List<Path> parts = List.of();

  @Override
  protected boolean writesOwnOutput() {
    return true;
  }

  @Override
  protected Result run(Invocation call) {
    for (Path part : parts) {
      if (part.toString().equals("-")) {
        throw new InvalidInputException("A shard cannot come from standard input. Name its file.");
      }
      // This refuses a part that -o would overwrite.
      call.source(part);
    }
    replay(call, Recipe.of(Shard.noteOf(parts)), this);
    return new Result();
  }

  @Override
  public <R> R run(Job<R> job, Invocation call) {
    return Shard.merge(job, parts);
  }
}
