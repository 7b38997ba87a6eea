package io.varma.cli.command;

import io.varma.run.Job;

/** Gets the result of a command's job from elsewhere: from shards, or from a cluster. */
public interface JobRunner {
  /** Returns what running the job in this process would. */
  <R> R run(Job<R> job, Invocation call);
}
