import io.varma.analysis.Roots;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.simulate.Simulation;
import io.varma.simulate.SimulationSummary;

/** The example of the README. */
public final class Quickstart {
  private Quickstart() {}

  public static void main(String[] args) {
    VarmaModel truth =
        VarmaModel.builder(Matrix.of(2, 2, 0.09, 0.02, 0.02, 0.04))
            .ar(Matrix.of(2, 2, 0.5, 0.1, 0.4, 0.5))
            .ma(Matrix.of(2, 2, 0.6, 0.2, 0.0, 0.3))
            .build();
    TimeSeries sample = Simulation.of(truth, 500, 42).path(0);
    VarmaModel fitted = Fit.of(sample, FitSpec.varma(1, 1)).model();
    SimulationSummary fan = Simulation.of(fitted, 8, 1).given(sample).summary(100_000, 0.05).run();
    System.out.println("Largest root: " + Roots.of(fitted).arRadius());
    System.out.println("5% quantiles: " + fan.quantiles().get(0));
  }
}
