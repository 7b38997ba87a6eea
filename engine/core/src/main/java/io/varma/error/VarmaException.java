package io.varma.error;

/** The base of every failure that the library reports. */
public abstract class VarmaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  VarmaException(String message) {
    super(message);
  }
}
