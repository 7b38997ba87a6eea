package io.varma.error;

/** The caller cancelled a job, or interrupted the thread that waited for it. */
public final class CancelledException extends VarmaException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that says how far the job got. */
  public CancelledException(String message) {
    super(message);
  }
}
