package io.varma.estimate;

import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The orders of the model y_t = c + [ω(L)/δ(L)] x_{t−b} + n_t, where n_t is ARMA noise independent
 * of the input x. It is immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * TransferSpec spec = TransferSpec.of("sales", "adverts").withDelay(3).withOrders(0, 1).withNoise(1, 0);
 * }</pre>
 */
public final class TransferSpec implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String output;
  private final String input;
  private final int delay;
  private final int numeratorOrder;
  private final int denominatorOrder;
  private final FitSpec noise;
  private final @Nullable FitSpec inputModel;

  private TransferSpec(
      String output,
      String input,
      int delay,
      int s,
      int r,
      FitSpec noise,
      @Nullable FitSpec inputModel) {
    this.output = output;
    this.input = input;
    this.delay = order("The delay", delay);
    this.numeratorOrder = order("The numerator's order", s);
    this.denominatorOrder = order("The denominator's order", r);
    this.noise = noise;
    this.inputModel = inputModel;
  }

  /** Returns the static regression of one named column on another, with white noise. */
  public static TransferSpec of(String output, String input) {
    return new TransferSpec(output, input, 0, 0, 0, FitSpec.var(0), null);
  }

  /** Sets b, the first lag at which the input acts. */
  public TransferSpec withDelay(int b) {
    return new TransferSpec(output, input, b, numeratorOrder, denominatorOrder, noise, inputModel);
  }

  /** Sets the degree s of the numerator ω(L) and the degree r of the denominator δ(L). */
  public TransferSpec withOrders(int s, int r) {
    return new TransferSpec(output, input, delay, s, r, noise, inputModel);
  }

  /** Sets the ARMA orders of the noise. */
  public TransferSpec withNoise(int p, int q) {
    return new TransferSpec(
        output, input, delay, numeratorOrder, denominatorOrder, FitSpec.varma(p, q), inputModel);
  }

  /**
   * Sets the ARMA orders of the input's model; by default it is an autoregression chosen by AIC.
   */
  public TransferSpec withInputModel(int p, int q) {
    return new TransferSpec(
        output, input, delay, numeratorOrder, denominatorOrder, noise, FitSpec.varma(p, q));
  }

  /** Returns the name of y. */
  public String output() {
    return output;
  }

  /** Returns the name of x. */
  public String input() {
    return input;
  }

  /** Returns b. */
  public int delay() {
    return delay;
  }

  /** Returns s. */
  public int numeratorOrder() {
    return numeratorOrder;
  }

  /** Returns r. */
  public int denominatorOrder() {
    return denominatorOrder;
  }

  /** Returns the AR order of the noise. */
  public int p() {
    return noise.p();
  }

  /** Returns the MA order of the noise. */
  public int q() {
    return noise.q();
  }

  /** Returns the input's model, or nothing if its order is to be chosen. */
  public Optional<FitSpec> inputModel() {
    return Optional.ofNullable(inputModel);
  }

  static int order(String name, int value) {
    return Limits.atMost(name, Require.atLeast(name, value, 0), Limits.ORDER);
  }

  @Override
  public String toString() {
    return String.format(
        "%s on %s with delay %d, orders (%d,%d) and ARMA(%d,%d) noise",
        output, input, delay, numeratorOrder, denominatorOrder, p(), q());
  }
}
