package io.varma.cli.command;

import io.varma.cli.io.ModelFile;
import io.varma.model.VarmaModel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The mixin for MODEL, a command's first positional argument. */
public final class ModelArgument {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, in JSON.")
  private Path path;

  private @Nullable ModelFile file;

  /** Returns the file, which is read once. */
  public ModelFile file(Invocation call) {
    if (file == null) {
      file = call.readModel(path);
    }
    return file;
  }

  /** Returns the model. */
  public VarmaModel model(Invocation call) {
    return file(call).model();
  }
}
