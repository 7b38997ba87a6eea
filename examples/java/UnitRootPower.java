import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.montecarlo.MonteCarlo;
import io.varma.montecarlo.Statistic;
import io.varma.montecarlo.StatisticSummary;

/** How often does the Dickey-Fuller test tell an AR(1) of 0.9 from a random walk? */
public class UnitRootPower {
  private static final double CRITICAL = -2.89; // at 5%, for 100 rows and an intercept

  public static void main(String[] args) {
    VarmaModel model = VarmaModel.builder(Matrix.identity(1)).ar(Matrix.of(1, 1, 0.9)).build();
    Statistic dickeyFuller =
        sample -> {
          Fit fit = Fit.of(sample, FitSpec.var(1));
          double t = (fit.model().ar().get(0, 0, 0) - 1) / fit.standardErrors().ar().get(0, 0, 0);
          return new double[] {t, t < CRITICAL ? 1 : 0};
        };
    StatisticSummary summary = MonteCarlo.of(model, 100, 42, 2, dickeyFuller).job(10_000).run();
    System.out.println("median t: " + summary.quantile(0, 0.5));
    System.out.println("power:    " + summary.mean(1));
    System.out.println("failed:   " + summary.failed());
  }
}
