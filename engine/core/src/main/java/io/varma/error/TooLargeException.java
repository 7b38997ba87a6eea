package io.varma.error;

/** A job is past a size limit or past the heap. It is thrown before the memory is allocated. */
public final class TooLargeException extends VarmaException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that says "too large" and gives the limit. */
  public TooLargeException(String message) {
    super(message);
  }
}
