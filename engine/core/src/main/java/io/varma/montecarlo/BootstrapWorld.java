package io.varma.montecarlo;

import io.varma.internal.linalg.Mat;
import io.varma.model.VarmaModel;
import java.io.Serializable;

/** What all the replicates of a bootstrap share. No array in it is ever changed. */
final class BootstrapWorld implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SHRINKING_STEPS = 100;

  final FittedSample sample;
  final Bootstrap.Draws draws;

  /** The model that generates the replicates. */
  final VarmaModel model;

  /** The innovations of the data, as {@link SampleShocks} gives them. */
  final double[] shocks;

  /** The bias of each coefficient; empty without a correction. */
  final double[] bias;

  final long failedForBias;

  private BootstrapWorld(
      FittedSample sample,
      Bootstrap.Draws draws,
      VarmaModel model,
      double[] shocks,
      double[] bias,
      long failedForBias) {
    this.sample = sample;
    this.draws = draws;
    this.model = model;
    this.shocks = shocks;
    this.bias = bias;
    this.failedForBias = failedForBias;
  }

  static BootstrapWorld of(FittedSample sample, Bootstrap.Draws draws) {
    return new BootstrapWorld(
        sample, draws, sample.model(), SampleShocks.of(sample), new double[0], 0);
  }

  /** Returns the world whose model, and every estimate of it, has this bias taken off. */
  BootstrapWorld corrected(double[] estimatedBias, long failed) {
    ModelParameters parameters = new ModelParameters(model);
    if (parameters.isStable()) {
      correct(parameters, estimatedBias, new double[estimatedBias.length]);
    }
    return new BootstrapWorld(sample, draws, parameters.toModel(), shocks, estimatedBias, failed);
  }

  /**
   * Takes as much of the bias off stable parameters as leaves them stable, and invertible if so.
   */
  static void correct(ModelParameters parameters, double[] bias, double[] scratch) {
    boolean invertible = parameters.isInvertible();
    parameters.copyCoefficients(scratch);
    int safe = 0;
    int unsafe = SHRINKING_STEPS + 1;
    // The whole correction usually passes; otherwise bisection finds the edge.
    for (int step = SHRINKING_STEPS; step > safe; step = (safe + unsafe) / 2) {
      parameters.setCoefficients(scratch, -(double) step / SHRINKING_STEPS, bias);
      if (parameters.isStable() && (!invertible || parameters.isInvertible())) {
        safe = step;
      } else {
        unsafe = step;
      }
    }
    parameters.setCoefficients(scratch, -(double) safe / SHRINKING_STEPS, bias);
  }

  Mat residuals() {
    return SampleShocks.residuals(sample, shocks);
  }
}
