package io.varma.estimate;

import io.varma.error.NoResultException;
import io.varma.internal.likelihood.Coefficients;
import io.varma.internal.likelihood.ExactLikelihood;
import io.varma.internal.likelihood.Sample;
import io.varma.internal.likelihood.Shape;
import io.varma.internal.linalg.Mat;
import io.varma.internal.mle.Search;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact Gaussian maximum likelihood. It climbs from Hannan-Rissanen and from the least-squares VAR;
 * unless both reach one clear interior maximum, it also climbs from models with common factors.
 */
final class MaximumLikelihood implements Estimator {
  /** The roots of the common factors, for the even and the odd series. */
  private static final double[][] FACTORS = {
    {0.5, 0.5}, {-0.5, -0.5}, {0.9, 0.9}, {-0.9, -0.9}, {0.7, -0.7}, {-0.7, 0.7}
  };

  private final Layout layout;
  private final FitSpec spec;
  private @Nullable Workspace workspace;

  MaximumLikelihood(Layout layout, FitSpec spec) {
    this.layout = layout;
    this.spec = spec;
  }

  @Override
  public void estimate(Mat y, Mat x, Estimate out) {
    if (workspace == null || workspace.sample.shape.rows() != y.rows) {
      workspace = null;
      Search.requireRoom(shape(y.rows), layout.freeCount());
      workspace = new Workspace(shape(y.rows));
    }
    workspace.search(y, x);
    workspace.report(out);
  }

  @Override
  public Mat residuals(Mat y, Mat x, Estimate fitted) {
    Sample sample = new Sample(shape(y.rows));
    sample.values.copyFrom(y);
    sample.countObservations();
    sample.setRegressors(layout.regressors.deterministic(), x);
    Coefficients model = new Coefficients(sample.shape);
    model.readTable(fitted.coefficients);
    model.sigma.copyFrom(fitted.sigma);
    return new ExactLikelihood(sample, false).errors(model);
  }

  private Shape shape(int rows) {
    return new Shape(rows, layout.k, spec.p(), spec.q(), layout.start(Term.AR));
  }

  /** The memory for samples of one length. */
  private final class Workspace {
    private final Sample sample;
    private final Search search;
    private final Coefficients start;
    private final Starts starts = new Starts(layout, spec);
    private final StandardUnits units = new StandardUnits(layout);
    private final SamplingCovariance.OfFree covariance;
    private final Mat sigmaErrors = Mat.zeros(layout.k, layout.k);

    Workspace(Shape shape) {
      int free = layout.freeCount();
      sample = new Sample(shape);
      search = new Search(sample, IntStream.range(0, free).map(layout::freeIndex).toArray());
      start = new Coefficients(shape);
      covariance = new SamplingCovariance.OfFree(layout, Mat.zeros(free, free));
    }

    void search(Mat y, Mat x) {
      int steps = spec.maxIterations();
      units.load(y, starts.load(y, x), x, starts.autoregression.sigma, sample);
      search.reset();
      Estimate twoStage = starts.twoStage(x);
      if (twoStage != null) {
        search.climbFrom(inUnits(twoStage), steps);
      }
      search.climbFrom(inUnits(starts.autoregression), steps);
      if (search.isAwkward() || sample.hasGaps()) {
        inUnits(starts.autoregression).ar.scale(0.5);
        search.climbFrom(start, steps);
      }
      int factors = spec.q() == 0 || !search.isAwkward() ? 0 : layout.k == 1 ? 4 : FACTORS.length;
      for (int i = 0; i < factors; i++) {
        Starts.addCommonFactor(
            inUnits(starts.autoregression), spec.p(), FACTORS[i][0], FACTORS[i][1]);
        search.climbFrom(start, steps);
      }
      if (!search.found()) {
        throw new NoResultException(
            "The likelihood is lost to rounding at every start, as the series are almost collinear"
                + " or far from stationary. Drop a series, or difference the data.");
      }
      search.finish(steps);
    }

    void report(Estimate out) {
      units.toOriginal(search.model(), out);
      out.loglik = search.logLikelihood() - units.logJacobian(sample);
      out.nobs = sample.shape.rows();
      out.iterations = search.iterations();
      Mat found = search.covariance();
      out.covariance = null;
      out.sigmaErrors = null;
      if (found != null) {
        units.covarianceToOriginal(found, covariance.matrix());
        out.covariance = covariance;
        search.sigmaErrors(sigmaErrors);
        units.sigmaToOriginal(sigmaErrors);
        out.sigmaErrors = sigmaErrors;
      }
      out.status = status();
    }

    private FitStatus status() {
      if (!search.isFinished()) {
        return FitStatus.NOT_CONVERGED;
      }
      if (search.isAtEdge()) {
        return FitStatus.BOUNDARY;
      }
      return search.isIdentified() ? FitStatus.CONVERGED : FitStatus.WEAKLY_IDENTIFIED;
    }

    private Coefficients inUnits(Estimate estimate) {
      units.toStandard(estimate, start);
      return start;
    }
  }
}
