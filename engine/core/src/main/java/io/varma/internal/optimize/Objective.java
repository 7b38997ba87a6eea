package io.varma.internal.optimize;

/** A smooth function to minimise. Tolerances assume the scale of a negative log likelihood. */
public interface Objective {
  /** Returns f(x), or NaN outside the function's domain. */
  double value(double[] x);

  /** Writes the gradient at x. It is called at most once, right after a finite {@link #value}. */
  void gradient(double[] x, double[] gradient);
}
