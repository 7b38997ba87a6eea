package io.varma.cli.infer;

import io.varma.cli.command.Invocation;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.diagnose.ResidualTests;
import io.varma.diagnose.SampleMoments;
import io.varma.diagnose.TestResult;
import io.varma.error.NoResultException;
import io.varma.error.TooLargeException;
import io.varma.model.MatrixSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The parts that the results of several commands share. */
public final class InferResults {
  private static final double BAND = 1.959963984540054;

  private InferResults() {}

  /** Returns a test as statistic, df and pValue; an F test also has df1 and df2. */
  public static Result test(TestResult test) {
    Result result = new Result().put("statistic", test.statistic()).put("df", test.df());
    test.denominatorDf()
        .ifPresent(df2 -> result.put("df1", test.df()).notInTable().put("df2", df2));
    return result.put("pValue", test.pValue());
  }

  /** Returns every residual test. Where the rows or the heap rule one out, it warns instead. */
  public static Result residualTests(Invocation call, ResidualTests tests) {
    Result result =
        new Result().put("hosking", test(tests.hosking())).put("liMcLeod", test(tests.liMcLeod()));
    try {
      result.put("breuschGodfrey", test(tests.breuschGodfrey()));
    } catch (NoResultException | TooLargeException e) {
      call.warn("one test is left out. " + e.getMessage());
      result.putMissing("breuschGodfrey").notInTable();
    }
    return result
        .put("jarqueBera", test(tests.jarqueBera()))
        .put("skewness", test(tests.skewness()))
        .put("kurtosis", test(tests.kurtosis()));
  }

  /** Returns the half-width of the 95% band of a correlation between white noises. */
  static String band(int rows) {
    return String.format(Locale.ROOT, "%.3g", BAND / Math.sqrt(rows));
  }

  /** Returns the autocorrelations with their standard errors; the table lists the large ones. */
  static Result correlations(SampleMoments moments, String caption) {
    List<String> names = moments.names();
    MatrixSequence r = moments.autocorrelations();
    MatrixSequence errors = moments.correlationStandardErrors();
    Axis lag = Axis.counting("lag", 0, r.size());
    Axis series = Axis.series(names);
    Axis with = Axis.named("with", names);
    List<Result> large = new ArrayList<>();
    for (int h = 1; h < r.size(); h++) {
      for (int i = 0; i < names.size(); i++) {
        for (int j = 0; j < names.size(); j++) {
          if (Math.abs(r.get(h, i, j)) > BAND * errors.get(h, i, j)) {
            large.add(
                new Result()
                    .put("lag", h)
                    .put("series", names.get(i))
                    .put("with", names.get(j))
                    .put("autocorr", r.get(h, i, j))
                    .put("band", BAND * errors.get(h, i, j)));
          }
        }
      }
    }
    long count = (long) moments.lags() * names.size() * names.size();
    return new Result()
        .put("autocorr", r, lag, series, with)
        .caption(caption + " (a column is the lagged series)")
        .put("autocorrStderr", errors, lag, series, with)
        .notInTable()
        .putRows("significant", large, "lag", "series", "with")
        .caption(
            "Outside their 95% Bartlett bands: "
                + large.size()
                + " of "
                + count
                + ", where chance gives 1 in 20");
  }
}
