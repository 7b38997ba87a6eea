package io.varma;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.analysis.AutocovarianceMethod;
import io.varma.analysis.CompanionPower;
import io.varma.analysis.Moments;
import io.varma.analysis.Roots;
import io.varma.analysis.Weights;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.simulate.Simulation;
import io.varma.testing.TestModels;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class ConcurrencyTest {
  /** Without the lock, several in a hundred of JBLAS's results are wrong. */
  @Test
  void threadsGetTheSerialResults() throws Exception {
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int seed = 0; seed < 4; seed++) {
      VarmaModel model = TestModels.random(seed, 2 + seed, 2, 1);
      List<Object> serial = results(model);
      tasks.add(
          () -> {
            for (int i = 0; i < 150; i++) {
              assertThat(results(model)).isEqualTo(serial);
            }
            return null;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
    try {
      for (Future<Void> done : pool.invokeAll(tasks)) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
  }

  private static List<Object> results(VarmaModel model) {
    TimeSeries path = Simulation.of(model, 60, 1).path(3);
    return List.of(
        Roots.of(model).arEigenvalues(),
        Moments.autocovariances(model, 3, AutocovarianceMethod.KRONECKER),
        Moments.autocovariances(model, 3),
        Weights.pi(model, 9),
        CompanionPower.of(model, 50).matrix(),
        path,
        Fit.of(path, FitSpec.var(2)).model());
  }
}
