package io.varma.internal.mle;

import io.varma.internal.likelihood.Coefficients;
import io.varma.internal.likelihood.DefiniteInverse;
import io.varma.internal.likelihood.Sample;
import io.varma.internal.likelihood.Shape;
import io.varma.internal.linalg.InvertibleMa;
import io.varma.internal.linalg.Mat;
import io.varma.internal.optimize.Bfgs;
import java.util.Arrays;

/**
 * The ascent from one start to a stable, invertible local maximum.
 *
 * <p>The likelihood does not change when an MA root is reflected in the unit circle, so that circle
 * is no wall: the search crosses it and is reflected back. The stable models do end at a wall, and
 * so do the invertible ones when a reflection would break restrictions. A search that meets a wall
 * goes on behind a barrier of falling weight.
 */
final class Climb {
  /** The expected gain in ln L below which a point is a maximum. */
  static final double TOLERANCE = 1e-9;

  /** A round of steps that gains less than this is on a ridge or at the limit of rounding. */
  static final double STALL = 1e-4;

  /** The distance from the unit circle, times T, that the data cannot tell from none. */
  static final double EDGE = 0.01;

  private static final double[] BARRIERS = {3e-2, 1e-3, 3e-5, 1e-6};
  private static final double INSIDE = 1 - 1e-7;
  private static final double RIDGE = 1e-10;

  /** An added prior precision for each MA coefficient, which bounds steps along a flat ridge. */
  private static final double MA_PRECISION = 1;

  final Surface surface;
  final Bfgs bfgs;

  /** Scratch of the order of the parameters. */
  final DefiniteInverse inverter;

  private final Shape shape;
  private final Parameters parameters;
  private final Coefficients scratch;
  private final Mat[] maBlocks;
  private final double[] saved;
  private final int round;
  private final Information information;
  private final double[] informedAt;
  private int iterations;
  private int deadline;
  private boolean walled;

  Climb(Sample sample, Parameters parameters) {
    this.parameters = parameters;
    shape = sample.shape;
    surface = new Surface(sample, parameters);
    saved = new double[parameters.count];
    information = new Information(sample, parameters, surface.modelAt(saved));
    informedAt = new double[parameters.count];
    bfgs = new Bfgs(surface, parameters.count);
    inverter = new DefiniteInverse(parameters.count);
    scratch = new Coefficients(shape);
    maBlocks = new Mat[shape.q()];
    for (int j = 0; j < maBlocks.length; j++) {
      maBlocks[j] = scratch.ma.block(j * shape.k(), 0, shape.k(), shape.k());
    }
    round = 40 + parameters.count;
  }

  /** How a climb ended. */
  enum End {
    /** The start has no likelihood; there is no result. */
    FAILED,
    /** The steps ran out, or the line search failed short of a maximum. */
    UNFINISHED,
    /** The likelihood no longer rises to speak of, though the gradient has not vanished. */
    STALLED,
    /** The gradient has vanished. */
    PEAK
  }

  /** Prepares for new values in the sample. */
  void reset() {
    iterations = 0;
    Arrays.fill(informedAt, Double.NaN);
  }

  /** Returns the steps taken since the last {@link #reset}. */
  int iterations() {
    return iterations;
  }

  /** Returns the Gauss-Newton information at x. */
  Mat informationAt(double[] x) {
    if (!Arrays.equals(x, informedAt)) {
      information.compute(surface.modelAt(x));
      System.arraycopy(x, 0, informedAt, 0, x.length);
    }
    return information.matrix;
  }

  /**
   * Climbs from x by at most {@code steps} steps, leaving the point and its value in the BFGS.
   *
   * @param seed whether to seed the inverse Hessian; if not, the caller has
   */
  End run(double[] x, int steps, boolean seed) {
    deadline = (int) Math.min(Integer.MAX_VALUE, (long) iterations + steps);
    walled = false;
    if (!bfgs.start(x)) {
      return End.FAILED;
    }
    End end = ascend(TOLERANCE, seed);
    if (walled) {
      end = followBarrier();
    }
    Coefficients model = copyOfPoint();
    surface.maRoots.confine(model.ma, INSIDE);
    surface.arRoots.confine(model.ar, 1 - 1e-10);
    return parameters.pack(model, saved) && bfgs.start(saved) ? end : End.FAILED;
  }

  /** Returns whether the radius of the AR or MA part at x is within {@link #EDGE} / T of 1. */
  boolean isAtEdge(double[] x) {
    double edge = 1 - EDGE / shape.rows();
    Coefficients model = surface.modelAt(x);
    return surface.arRoots.radius(model.ar, edge) > edge
        || surface.maRoots.radius(model.ma, edge) > edge;
  }

  private End followBarrier() {
    boolean maWall = maRadius(1) > 1;
    Coefficients model = copyOfPoint();
    surface.arRoots.confine(model.ar, 1 - 0.1 / shape.rows());
    surface.maRoots.confine(model.ma, 1 - 0.1 / shape.rows());
    parameters.pack(model, bfgs.point);
    End end = End.UNFINISHED;
    for (int stage = 0; stage < BARRIERS.length; stage++) {
      surface.arBarrier = shape.p() > 0 ? BARRIERS[stage] : 0;
      surface.maBarrier = shape.q() > 0 && (maWall || isMaRestricted()) ? BARRIERS[stage] : 0;
      end = bfgs.start(bfgs.point) ? ascend(0.01 * BARRIERS[stage], stage == 0) : End.UNFINISHED;
    }
    surface.arBarrier = 0;
    surface.maBarrier = 0;
    return end;
  }

  private End ascend(double tolerance, boolean refresh) {
    boolean free = surface.arBarrier == 0 && surface.maBarrier == 0;
    double outside = 1 + 1.0 / shape.rows();
    double wall = 1 - EDGE / shape.rows();
    for (boolean fresh = refresh; ; ) {
      if (fresh) {
        precondition();
      }
      double before = bfgs.value();
      int steps = 0;
      boolean moving = true;
      while (steps < round && iterations < deadline && (moving = bfgs.step(tolerance))) {
        steps++;
        iterations++;
        if (maRadius(outside) > outside) {
          break;
        }
      }
      boolean peak = !moving && Math.abs(bfgs.expectedDecrease()) <= tolerance;
      boolean atWall = surface.arRoots.radius(surface.modelAt(bfgs.point).ar, wall) > wall;
      double limit = moving && iterations < deadline ? outside : 1 + EDGE / shape.rows();
      if (maRadius(limit) > limit) {
        iterations++;
        if (!reflect()) {
          walled = true;
          return End.UNFINISHED;
        }
        fresh = true;
      } else if (free && atWall && shape.q() > 0) {
        walled = true;
        return End.UNFINISHED;
      } else if (peak) {
        return End.PEAK;
      } else if (steps == round && before - bfgs.value() < STALL) {
        return End.STALLED;
      } else if (!moving && fresh && before - bfgs.value() < STALL) {
        return atWall || bfgs.expectedDecrease() < 100 * STALL ? End.STALLED : End.UNFINISHED;
      } else {
        fresh = !moving;
      }
      if (iterations >= deadline) {
        return End.UNFINISHED;
      }
    }
  }

  /** Seeds the BFGS with the inverse of the information at its point. */
  private void precondition() {
    Mat damped = inverter.lower.copyFrom(informationAt(bfgs.point));
    for (int i = 0; i < parameters.count; i++) {
      boolean ma = i < parameters.coefficients && parameters.isMa(i);
      damped.add(i, i, RIDGE * (damped.get(i, i) + 1) + (ma ? MA_PRECISION : 0));
    }
    if (inverter.invert(damped)) {
      bfgs.inverseHessian.copyFrom(inverter.inverse);
      return;
    }
    bfgs.inverseHessian.fill(0);
    for (int i = 0; i < parameters.count; i++) {
      bfgs.inverseHessian.set(i, i, 1.0 / shape.rows());
    }
  }

  /** Moves to the invertible model of the same likelihood; returns false if there is none. */
  private boolean reflect() {
    double before = bfgs.value();
    System.arraycopy(bfgs.point, 0, saved, 0, saved.length);
    Coefficients model = copyOfPoint();
    InvertibleMa twin = InvertibleMa.tryOf(maBlocks, model.sigma);
    if (twin == null) {
      // Another root lies on the circle: move it just off.
      surface.maRoots.scaleRoots(model.ma, 1 - EDGE / shape.rows());
      twin = InvertibleMa.tryOf(maBlocks, model.sigma);
    }
    if (twin == null) {
      return false;
    }
    for (int j = 0; j < maBlocks.length; j++) {
      maBlocks[j].copyFrom(twin.ma().get(j));
    }
    model.sigma.copyFrom(twin.sigma());
    // Packing drops restricted entries, so the likelihood tells whether the twin kept them at zero.
    if (parameters.pack(model, bfgs.point)
        && bfgs.start(bfgs.point)
        && bfgs.value() < before + STALL
        && maRadius(1) < 1 + EDGE / shape.rows()) {
      return true;
    }
    bfgs.start(saved);
    return false;
  }

  private boolean isMaRestricted() {
    int free = 0;
    for (int rank = 0; rank < parameters.coefficients; rank++) {
      free += parameters.isMa(rank) ? 1 : 0;
    }
    return free < shape.q() * shape.k() * shape.k();
  }

  private double maRadius(double enough) {
    return surface.maRoots.radius(surface.modelAt(bfgs.point).ma, enough);
  }

  private Coefficients copyOfPoint() {
    scratch.clear();
    parameters.unpack(bfgs.point, scratch);
    return scratch;
  }
}
