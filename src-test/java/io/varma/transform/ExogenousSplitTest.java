package io.varma.transform;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.error.NoResultException;
import io.varma.forecast.Forecast;
import io.varma.forecast.Forecaster;
import io.varma.forecast.Scenario;
import io.varma.model.LagPolynomial;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExogenousSplitTest {
  private static final List<String> SECOND = List.of("y2");
  private static final VarmaModel VAR =
      VarmaModel.builder(Matrix.of(2, 2, 1, 0.5, 0.5, 2))
          .intercept(1, 2)
          .ar(Matrix.of(2, 2, 0.5, 0.3, 0, 0.8))
          .build();

  @Test
  void correlatedInnovationsBecomeAnImpactEffect() {
    ExogenousSplit split = ExogenousSplit.of(VAR, SECOND);

    VarmaModel varmax = split.varmax();
    assertClose(varmax.exog().toFlatArray(), new double[] {0.25, 0.3 - 0.25 * 0.8}, 1e-15);
    assertClose(varmax.intercept(), new double[] {0.5}, 1e-15);
    assertClose(varmax.sigma().toFlatArray(), new double[] {0.875}, 1e-15);
    assertThat(varmax.ar().toFlatArray()).containsExactly(0.5);
    assertThat(split.inputs().ar().toFlatArray()).containsExactly(0.8);
    assertThat(split.inputs().names()).isEqualTo(varmax.exogNames()).isEqualTo(SECOND);
  }

  @Test
  void ordersRiseOnlyWhenTheDivisionLeavesARemainder() {
    VarmaModel shared = VAR.toBuilder().ma(Matrix.of(2, 2, 0.3, 0, 0, 0.3)).build();
    VarmaModel distinct = VAR.toBuilder().ma(Matrix.of(2, 2, 0.3, 0, 0, 0.6)).build();

    for (double unit : new double[] {1, 1e13, 1e-13}) {
      assertThat(ExogenousSplit.of(TestModels.rescaled(shared, unit, 1), SECOND).varmax().q())
          .isEqualTo(1);
      assertThat(ExogenousSplit.of(TestModels.rescaled(distinct, unit, 1), SECOND).varmax().q())
          .isEqualTo(2);
    }
  }

  @Property(tries = 30, seed = "1")
  void thePartsForecastAsTheWholeDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int k = 2 + random.nextInt(3);
    int d = 1 + random.nextInt(k - 1);
    VarmaModel model =
        TestModels.random(seed, k, 0, 0).toBuilder()
            .ar(triangular(random, random.nextInt(3), k, d))
            .ma(triangular(random, random.nextInt(3), k, d))
            .trend(random.doubles(k, -0.01, 0.01).toArray())
            .exog(MatrixSequence.of(2, k, 1, random.doubles(2L * k).toArray()))
            .exogNames(List.of("w"))
            .build();

    assertSameForecasts(model, d, random);
  }

  @Test
  void findsExogeneityThatArisesByCancellation() {
    LagPolynomial common = LagPolynomial.of(Matrix.identity(2), Matrix.of(2, 2, 0, 0.5, 0.25, 0));
    VarmaModel triangular = VAR.toBuilder().ar(Matrix.of(2, 2, 0.5, 0, 0.25, 0.75)).build();
    MatrixSequence ar =
        common.times(LagPolynomial.ar(triangular)).times(LagPolynomial.scalar(-1)).coefficients();
    VarmaModel model =
        VAR.toBuilder()
            .ar(ar.get(1), ar.get(2))
            .ma(common.coefficients().get(1))
            .exog(Matrix.of(2, 1, 1, 2))
            .exogNames(List.of("w"))
            .build();

    assertThat(model.ar().get(0, 0, 1)).isNotZero();
    assertSameForecasts(model, 1, new Random(1));
  }

  @Test
  void refusesWithTheCause() {
    VarmaModel hidden = VAR.toBuilder().ma(Matrix.of(2, 2, 0, 0, 0, 2)).build();

    assertThatThrownBy(() -> ExogenousSplit.of(VAR, List.of("y1")))
        .isInstanceOf(NoResultException.class)
        .hasMessageContainingAll("[y1] are not exogenous", "[y2]", "lag 1");
    assertThatThrownBy(() -> ExogenousSplit.of(hidden, SECOND))
        .hasMessageContaining("not invertible");
    assertThatThrownBy(() -> ExogenousSplit.of(VAR, VAR.names())).hasMessageContaining("not all");
  }

  @Test
  void allowsASingularSigma() {
    VarmaModel exact = VAR.toBuilder().sigma(Matrix.of(2, 2, 0.09, 0.21, 0.21, 0.49)).build();
    VarmaModel still = VAR.toBuilder().sigma(Matrix.of(2, 2, 1, 0, 0, 0)).build();

    assertThat(ExogenousSplit.of(exact, SECOND).varmax().sigma().get(0, 0)).isZero();
    assertThat(ExogenousSplit.of(still, SECOND).varmax().exog().toFlatArray())
        .containsExactly(0, 0.3);
  }

  /** After a long past, the VARMAX forecast is the joint one conditioned on the inputs' path. */
  private static void assertSameForecasts(VarmaModel model, int d, Random random) {
    int k = model.dimension();
    int rows = 150;
    List<String> x = model.names().subList(0, d);
    List<String> y = model.names().subList(d, k);
    ExogenousSplit split = ExogenousSplit.of(model, x);
    List<String> columns = new ArrayList<>(model.names());
    columns.add("w");
    TimeSeries all = TimeSeries.of(columns, TestModels.normals(random, (rows + 3) * (k + 1)));
    TimeSeries past = all.slice(0, rows);
    TimeSeries future = all.slice(rows, rows + 3);
    Scenario given = Scenario.none().withInputs(future.select(List.of("w")));
    Forecaster joint = Forecaster.of(model, past.select(model.names()), past.select(List.of("w")));
    List<String> inputs = split.varmax().exogNames();

    Forecast whole = joint.forecast(3, given.withConditions(future.select(x)));
    Forecast part =
        Forecaster.of(split.varmax(), past.select(y), past.select(inputs))
            .forecast(3, Scenario.none().withInputs(future.select(inputs)));
    Forecast marginal =
        Forecaster.of(split.inputs(), past.select(x), past.select(List.of("w"))).forecast(3, given);

    assertClose(part.mean().row(2), Arrays.copyOfRange(whole.mean().row(2), d, k), 1e-9);
    assertClose(
        part.mse().get(2).row(0), Arrays.copyOfRange(whole.mse().get(2).row(d), d, k), 1e-9);
    assertClose(
        marginal.mean().row(2), Arrays.copyOf(joint.forecast(3, given).mean().row(2), d), 1e-9);
  }

  /** Returns small lags in which the first d series depend on themselves alone. */
  private static MatrixSequence triangular(Random random, int count, int k, int d) {
    double[] values = new double[count * k * k];
    Arrays.setAll(
        values, at -> at / k % k < d && at % k >= d ? 0 : random.nextDouble(-0.4, 0.4) / k);
    return MatrixSequence.of(count, k, k, values);
  }
}
