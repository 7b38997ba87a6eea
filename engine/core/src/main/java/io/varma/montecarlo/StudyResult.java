package io.varma.montecarlo;

import io.varma.model.VarmaModel;
import java.io.Serializable;
import java.util.List;

/** What a {@link Study} found. Immutable. */
public final class StudyResult implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long replicates;
  private final StudyDesign design;
  private final List<StudyCell> cells;

  StudyResult(long replicates, StudyDesign design, List<StudyCell> cells) {
    this.replicates = replicates;
    this.design = design;
    this.cells = cells;
  }

  /** Returns the number of replicates in each cell, the failed ones included. */
  public long replicates() {
    return replicates;
  }

  /** Returns the seed. */
  public long seed() {
    return design.seed;
  }

  /** Returns the model that was simulated. */
  public VarmaModel model() {
    return design.model;
  }

  /** Returns the nominal coverage of the intervals. */
  public double level() {
    return design.level;
  }

  /** Returns the significance levels of the tests. */
  public List<Double> testLevels() {
    return design.testLevels;
  }

  /** Returns the probabilities of the quantiles. */
  public List<Double> probabilities() {
    return design.probabilities;
  }

  /** Returns the cells: for each sample size, each specification. */
  public List<StudyCell> cells() {
    return cells;
  }
}
