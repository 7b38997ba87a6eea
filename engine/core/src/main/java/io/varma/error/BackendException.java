package io.varma.error;

/** A back end that a system property demands cannot be had. */
public final class BackendException extends VarmaException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the back end and the cure. */
  public BackendException(String message) {
    super(message);
  }
}
