package io.varma.cli.command;

/** Ends a command whose job leaves no result to show, as it is a shard or was stopped and saved. */
final class JobEnded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  JobEnded(int status) {
    super(null, null, false, false);
    this.status = status;
  }

  /** Returns the exit status. */
  int status() {
    return status;
  }
}
