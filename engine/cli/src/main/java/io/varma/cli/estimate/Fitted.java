package io.varma.cli.estimate;

import io.varma.cli.command.Observations;
import io.varma.diagnose.OrderChoice;
import io.varma.estimate.Fit;
import java.util.Optional;

/**
 * A fit to a data file.
 *
 * @param observations the columns that were used
 * @param fit what was found
 * @param choice how the AR order was chosen, unless it was given
 */
public record Fitted(Observations observations, Fit fit, Optional<OrderChoice> choice) {}
