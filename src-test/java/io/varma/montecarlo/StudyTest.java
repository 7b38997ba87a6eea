package io.varma.montecarlo;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.analysis.Roots;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.estimate.Term;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.run.Job;
import io.varma.simulate.Shocks;
import io.varma.structural.Identification;
import io.varma.structural.ImpulseResponses;
import io.varma.testing.TestModels;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
  private static final VarmaModel VAR = TestModels.random(2, 2, 2, 0);

  /** With a correlation this near 1, many lanes are ill-conditioned and leave the fused path. */
  private static final VarmaModel NEARLY_COLLINEAR =
      VarmaModel.builder(Matrix.of(2, 2, 1, 1 - 4e-7, 1 - 4e-7, 1))
          .ar(Matrix.of(2, 2, 0.9, 0, 0, 0.9))
          .build();

  @ParameterizedTest
  @ValueSource(strings = {"fused", "handed over", "ordinary"})
  void everyFigureMatchesALoopOverReplayedFits(String path) {
    int n = 150;
    VarmaModel model = path.equals("handed over") ? NEARLY_COLLINEAR : VAR;
    FitSpec spec = path.equals("ordinary") ? FitSpec.var(3).withArLags(1, 3) : FitSpec.var(3);
    Study study =
        Study.of(model, List.of(60, 18), 9)
            .withSpecs(spec)
            .withResponses(4, Identification.cholesky());
    StudyCell cell = study.job(n).run().cells().get(1);
    double[] truth = Arrays.copyOf(model.ar().toFlatArray(), 12);
    double[] mean = new double[12];
    double[] squares = new double[12];
    double[] covered = new double[12];
    double[] responses = new double[20];
    int unstable = 0;
    for (int r = 0; r < n; r++) {
      Fit fit = study.replay(18, spec, r);
      double[] ar = fit.model().ar().toFlatArray();
      double[] errors = fit.standardErrors().ar().toFlatArray();
      for (int i = 0; i < 12; i++) {
        mean[i] += ar[i] / n;
        squares[i] += (ar[i] - truth[i]) * (ar[i] - truth[i]) / n;
        covered[i] += Math.abs(ar[i] - truth[i]) <= 1.959963984540054 * errors[i] ? 1.0 / n : 0;
      }
      double[] irf = ImpulseResponses.of(fit.model(), 4, Identification.cholesky()).toFlatArray();
      Arrays.setAll(responses, i -> responses[i] + irf[i] / n);
      unstable += Roots.isStable(fit.model()) ? 0 : 1;
    }

    Accuracy ar = cell.accuracy(Term.AR);
    assertClose(ar.mean().toFlatArray(), mean, 1e-8);
    assertClose(ar.rmse().toFlatArray(), Arrays.stream(squares).map(Math::sqrt).toArray(), 1e-8);
    assertClose(ar.coverage().toFlatArray(), covered, 1e-12);
    assertClose(cell.responses().mean().toFlatArray(), responses, 1e-7);
    assertThat(cell.count(Outcome.UNSTABLE)).isEqualTo(unstable).isPositive();
  }

  @Test
  void aSampleTooLongToKeepIsFittedAsItIsDrawn() {
    int rows = 16_400;
    Study study = Study.of(VAR, List.of(rows), 3);
    double[] last = new double[4];
    Job<StudyResult> job = study.job(192);
    int ar =
        IntStream.range(0, job.valuesPerReplicate())
            .filter(i -> study.valueNames().get(i).contains("ar"))
            .findFirst()
            .orElseThrow();
    job.run(
        Execution.onThreads(1),
        (first, count, values) ->
            System.arraycopy(values, (count - 1) * job.valuesPerReplicate() + ar, last, 0, 4));
    assertClose(
        last,
        study.replay(rows, Study.matching(VAR), 191).model().ar().get(0).toFlatArray(),
        1e-10);
  }

  @Test
  void aCellDependsOnNeitherThreadsNorItsNeighboursNorSerialisation() throws Exception {
    Study alone =
        Study.of(VAR, List.of(40), 4)
            .withQuantiles(0.1)
            .withStatistic(1, (e, out) -> out[0] = e.ar(0, 1, 1));
    Study grid =
        Study.of(VAR, List.of(90, 40), 4)
            .withQuantiles(0.1)
            .withStatistic(1, (e, out) -> out[0] = e.ar(0, 1, 1))
            .withSpecs(FitSpec.var(1).withMethod(Method.YULE_WALKER), FitSpec.var(2));
    StudyCell expected = alone.job(1100).run(Execution.onThreads(1)).cells().get(0);
    StudyCell found =
        ((StudyResult) copy(grid.job(1100)).run(Execution.onThreads(3))).cells().get(3);

    assertThat(found).usingRecursiveComparison().isEqualTo(expected);
    assertThat(found.statistic().bias().get(0, 0, 0))
        .isEqualTo(found.accuracy(Term.AR).bias().get(0, 1, 1));
  }

  @Test
  void failedReplicatesAreCountedExplainedAndSavedAsMissing() {
    Shocks sometimesNone =
        Shocks.supplied((r, t, u) -> u[0] = r % 7 == 3 ? 0 : StrictMath.sin(t * t + r));
    Study study =
        Study.of(VarmaModel.builder(Matrix.identity(1)).build(), List.of(20), 1)
            .withShocks(sometimesNone);
    double[] saved = new double[2 * 2100];
    StudyCell cell =
        study
            .job(2100)
            .run(
                Execution.allCores(),
                (first, count, values) ->
                    System.arraycopy(values, 0, saved, 2 * (int) first, 2 * count))
            .cells()
            .get(0);

    assertThat(study.valueNames()).containsExactly("20:ols:intercept:y1", "20:ols:sigma:y1:y1");
    assertThat(cell.count(Outcome.FAILED)).isEqualTo(300);
    assertThat(cell.sigma().count()).isEqualTo(1800);
    assertThat(cell.firstReplicates(Outcome.FAILED)).startsWith(3L, 10L);
    assertThat(cell.firstFailure().orElseThrow()).contains("Replicate 3", "collinear");
    assertThat(saved[2 * 10]).isNaN();
    assertClose(
        new double[] {saved[2 * 11]},
        study.replay(20, FitSpec.var(0), 11).model().intercept(),
        1e-12);
  }

  @Test
  void inputsATrendAndAGivenStartKeepTheirTruth() {
    double[] x = TestModels.normals(new Random(1), 410);
    VarmaModel model =
        VarmaModel.builder(Matrix.of(1, 1, 1e-12))
            .ar(Matrix.of(1, 1, 0.5))
            .intercept(2)
            .trend(0.1)
            .exog(Matrix.of(1, 1, 3), Matrix.of(1, 1, -1))
            .build();
    TimeSeries inputs = TimeSeries.of(model.exogNames(), x);
    StudyCell cell =
        Study.of(model, List.of(400), 1)
            .given(inputs.slice(0, 5).withNames(model.names()), inputs.slice(5, 10))
            .withInputs(inputs)
            .withForecasts(3)
            .job(8)
            .run()
            .cells()
            .get(0);
    // The shocks have the standard deviation 1e-6.
    for (Term term : List.of(Term.INTERCEPT, Term.TREND, Term.EXOG, Term.AR)) {
      assertClose(cell.accuracy(term).mean(), cell.accuracy(term).truth(), 1e-5);
    }
    assertThat(cell.forecastErrors().rmse().get(2, 0, 0)).isLessThan(1e-5);
  }

  @Test
  void impossibleStudiesAreRefused() {
    VarmaModel walk = VarmaModel.builder(Matrix.identity(1)).ar(Matrix.identity(1)).build();
    assertThatThrownBy(() -> Study.of(walk, List.of(50), 1).job(10))
        .isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> Study.of(VAR, List.of(8), 1).job(10).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too few rows");
    VarmaModel singular = VarmaModel.builder(Matrix.of(2, 2, 1, 1, 1, 1)).build();
    assertThatThrownBy(() -> Study.of(singular, List.of(50), 1).job(10).run())
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("collinear");
    Accuracy single = Study.of(VAR, List.of(50), 1).job(1).run().cells().get(0).accuracy(Term.AR);
    MatrixSequence only = Study.of(VAR, List.of(50), 1).replay(50, FitSpec.var(2), 0).model().ar();
    assertClose(single.mean(), only, 1e-10);
    assertThatThrownBy(single::sd).isInstanceOf(NoResultException.class);
  }

  /** Vector code allocates until it is compiled, so the best of several rounds counts. */
  @Test
  void theFusedLoopAllocatesNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Study study = Study.of(VAR, List.of(30), 1).withResponses(3, Identification.cholesky());
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 2_000 && least >= 8; round++) {
      long[] bytes = new long[2];
      Execution watched =
          Execution.onThreads(1)
              .withProgress(
                  done -> bytes[done <= 10_240 ? 0 : 1] = threads.getCurrentThreadAllocatedBytes());
      study.job(20_480).run(watched);
      least = Math.min(least, (bytes[1] - bytes[0]) / 10_240.0);
    }
    assertThat(least).as("bytes a replicate, below the smallest object").isLessThan(8);
  }

  private static Job<?> copy(Job<?> job) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(job);
    }
    return (Job<?>)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
