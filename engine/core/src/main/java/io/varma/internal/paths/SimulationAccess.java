package io.varma.internal.paths;

import java.util.function.Function;

/**
 * Lets the Monte Carlo layer reach the law behind a public simulation, which shows no internals.
 */
public final class SimulationAccess {
  private static volatile Function<Object, PathLaw> access =
      simulation -> {
        throw new IllegalArgumentException("not a simulation: " + simulation);
      };

  private SimulationAccess() {}

  /** Called once, when the simulation class is initialised. */
  public static void register(Function<Object, PathLaw> lawOfSimulation) {
    access = lawOfSimulation;
  }

  /** Returns the law of a {@code Simulation}, which is computed once for it. */
  public static PathLaw lawOf(Object simulation) {
    return access.apply(simulation);
  }
}
