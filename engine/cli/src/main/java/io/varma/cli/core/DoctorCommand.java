package io.varma.cli.core;

import io.varma.Backends;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Result;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    description = "The JDK, kernels and LAPACK in use, and the cure for each slow choice.",
    footer = "varma doctor")
final class DoctorCommand extends VarmaCommand {
  @Override
  protected Result run(Invocation call) {
    List<String> advice = Backends.advice();
    Result result =
        new Result()
            .put("jdk", Runtime.version().toString())
            .caption("JDK")
            .put("vm", System.getProperty("java.vm.name"))
            .caption("virtual machine")
            .put("platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
            .put("processors", Runtime.getRuntime().availableProcessors())
            .put("heapMiB", Runtime.getRuntime().maxMemory() >> 20)
            .caption("heap limit, MiB")
            .put("kernels", Backends.kernels())
            .put("vectorBits", Backends.vectorBits())
            .caption("vector width, bits")
            .put("lapack", Backends.lapack())
            .put("advice", advice)
            .notInTable();
    for (String cure : advice.isEmpty() ? List.of("Every fast path is in use.") : advice) {
      result.note(cure);
    }
    return result;
  }
}
