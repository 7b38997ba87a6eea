package io.varma.cli.command;

import io.varma.run.Execution;
import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once a job proves slow, and is wiped at its end or at Ctrl-C. */
final class Progress implements LongConsumer, AutoCloseable {
  private static final long PATIENCE_NANOS = 500_000_000;
  private static final int REDRAW_MILLIS = 200;
  private static final int WIDTH = 78;

  private final String command;
  private final PrintStream terminal;
  private final long total;
  private final boolean visible;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean drawn;
  private boolean wiped;

  Progress(Invocation call, long total) {
    this.command = call.command();
    this.terminal = call.streams().err();
    this.total = total;
    this.visible = call.streams().terminal();
  }

  /** Returns an execution that reports here, if anyone can see it. */
  Execution watch(Execution execution) {
    return visible ? execution.withProgress(this) : execution;
  }

  @Override
  public void accept(long done) {
    long elapsed = System.nanoTime() - start;
    if (bar != null) {
      bar.stepTo(done);
    } else if (elapsed > PATIENCE_NANOS && done < total) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(command)
              .setInitialMax(total)
              .startsFrom(done, Duration.ofNanos(elapsed))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(this::wipe));
      } catch (IllegalStateException shuttingDown) {
        // The job must go on, to save its checkpoint.
        wipe();
      }
    }
  }

  @Override
  public void close() {
    wipe();
    if (bar != null) {
      bar.close();
    }
  }

  private synchronized void draw(String line) {
    if (!wiped) {
      terminal.print("\r" + line);
      drawn = true;
    }
  }

  private synchronized void wipe() {
    if (drawn && !wiped) {
      terminal.print("\r" + " ".repeat(WIDTH + "^C".length() - 1) + "\r");
    }
    wiped = true;
  }
}
