package io.varma.error;

/** The input is well formed, but the result does not exist or overflows a {@code double}. */
public class NoResultException extends VarmaException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and the cure. */
  public NoResultException(String message) {
    super(message);
  }
}
