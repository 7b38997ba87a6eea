package io.varma.cli.command;

import io.varma.cli.output.Result;
import picocli.CommandLine.Mixin;

/**
 * The base of every command. A subclass has a picocli {@code @Command} annotation, whose first line
 * of description is its summary and whose footer lists examples, one a line.
 */
public abstract class VarmaCommand {
  @Mixin private OutputOptions output;

  /** Computes the result, which the caller renders in the form that the user chose. */
  protected abstract Result run(Invocation call);

  /**
   * Returns whether {@code -o} names a file that the command writes itself, through {@link
   * Invocation#writeOutput}, whatever its extension. The result is then not rendered.
   */
  protected boolean writesOwnOutput() {
    return false;
  }

  /** Runs the parsed command, writes its result, and returns the exit status. */
  public final int execute(String name, Streams streams, Pages pages) {
    Invocation call = new Invocation(name, streams, output);
    boolean rendered = !writesOwnOutput();
    if (rendered) {
      output.check(call, pages);
    }
    Result result = run(call);
    if (rendered) {
      call.writeOutput(stream -> output.render(name, result, pages, stream));
    }
    return call.status();
  }
}
