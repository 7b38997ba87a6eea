package io.varma.bench;

import io.varma.estimate.FitSpec;
import io.varma.estimate.Term;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.montecarlo.Accuracy;
import io.varma.montecarlo.Bootstrap;
import io.varma.montecarlo.Quantity;
import io.varma.montecarlo.Study;
import io.varma.run.Execution;
import io.varma.structural.Identification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Workloads that make a sample and fit it, replicate after replicate. */
final class Replications {
  private static final List<String> MACRO_SERIES = List.of("realgdp", "realcons", "realinv");

  private Replications() {}

  /** The result is the mean, the standard deviation and the coverage of the AR estimates. */
  static Workload study(Spec spec, VarmaModel model) {
    int rows = spec.size("rows", 200);
    int replicates = spec.size("replicates", 20_000);
    Execution execution = Simulations.execution(spec);
    return new Workload(
            () -> Study.of(model, List.of(rows), Simulations.SEED).job(replicates).run(execution),
            result -> {
              Accuracy ar = result.cells().get(0).accuracy(Term.AR);
              return Flat.join(
                  ar.mean().toFlatArray(), ar.sd().toFlatArray(), ar.coverage().toFlatArray());
            })
        .with(model)
        .making(replicates, "replicate")
        .costing(flops(model.dimension(), model.p(), rows));
  }

  /** The result is the Cholesky responses, and the lower and upper ends of their 95% bands. */
  static Workload bootstrap(Spec spec) {
    int k = spec.size("k", MACRO_SERIES.size());
    if (k > MACRO_SERIES.size()) {
      throw new IllegalArgumentException("The bootstrap has only the series " + MACRO_SERIES + ".");
    }
    TimeSeries data = macroGrowth().select(MACRO_SERIES.subList(0, k));
    int p = spec.size("p", 4);
    int steps = spec.size("steps", 20);
    int replicates = spec.size("replicates", 10_000);
    Execution execution = Simulations.execution(spec);
    return new Workload(
            () ->
                Bootstrap.of(data, FitSpec.var(p), Simulations.SEED)
                    .job(Quantity.responses(steps, Identification.cholesky()), replicates)
                    .run(execution),
            bands ->
                Flat.join(
                    bands.estimate().toFlatArray(),
                    bands.lower().toFlatArray(),
                    bands.upper().toFlatArray()))
        .with("data", data.toFlatArray())
        .making(replicates, "replicate")
        .costing(flops(k, p, data.rows() - p));
  }

  /** Counts the recursion, and the products of each row with itself and its p lags. */
  private static double flops(int k, int p, int rows) {
    return 2.0 * rows * k * k * (2 * p + 1);
  }

  private static TimeSeries macroGrowth() {
    Path file = Path.of(System.getProperty("varma.root", "."), "examples", "us-macro.csv");
    try (Stream<String> lines = Files.lines(file)) {
      List<List<String>> rows = lines.map(line -> Arrays.asList(line.split(",", -1))).toList();
      List<Integer> columns = MACRO_SERIES.stream().map(rows.get(0)::indexOf).toList();
      double[] levels =
          rows.stream()
              .skip(1)
              .flatMap(row -> columns.stream().map(row::get))
              .mapToDouble(Double::parseDouble)
              .toArray();
      return TimeSeries.of(MACRO_SERIES, levels).transform(SeriesTransform.LOGDIFF);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
