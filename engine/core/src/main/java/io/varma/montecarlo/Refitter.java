package io.varma.montecarlo;

import io.varma.error.NoResultException;
import io.varma.estimate.FitStatus;
import io.varma.estimate.Fitter;
import io.varma.internal.check.Require;

/** Draws and fits bootstrap samples one at a time, for any specification. Not thread-safe. */
final class Refitter {
  private final FittedSample sample;
  private final ModelParameters truth;
  private final Resampler resampler;
  private final Fitter fitter;
  private final double[] table;
  private final double[] shocks;

  Refitter(BootstrapWorld world) {
    sample = world.sample;
    truth = new ModelParameters(world.model);
    resampler = Resampler.ofSample(world, new double[truth.k]);
    fitter = Fitter.of(sample.spec(), sample.table().names());
    table = sample.table().toFlatArray();
    shocks = world.shocks.clone();
  }

  /** Returns a replicate's series and inputs, in an array that the next call overwrites. */
  double[] draw(long replicate) {
    int first = sample.presample();
    resampler.draw(replicate, sample.periods(), shocks, (sample.spec().q() + first) * truth.k);
    truth.generate(table, shocks, first, sample.table().rows());
    Require.finiteResult("a bootstrap sample", table);
    return table;
  }

  /** Writes a replicate's estimates, or throws a {@link NoResultException} if it has none. */
  void refit(long replicate, ModelParameters estimates) {
    if (fitter.estimate(draw(replicate), 0, sample.table().rows()) == FitStatus.NOT_CONVERGED) {
      throw new NoResultException(
          "The fit of this bootstrap sample did not converge. Allow more iterations, or lower the"
              + " orders.");
    }
    estimates.load(fitter);
  }
}
