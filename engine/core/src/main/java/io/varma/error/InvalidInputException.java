package io.varma.error;

/** An argument, a model or a data set is malformed. */
public final class InvalidInputException extends VarmaException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the faulty input and the cure. */
  public InvalidInputException(String message) {
    super(message);
  }
}
