package io.varma.internal.lapack;

import io.varma.error.BackendException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Chooses the back end on first use: JBLAS where it loads, and EJML elsewhere. */
public final class Lapack {
  private static final String PROPERTY = "varma.lapack";
  private static final String REQUEST = System.getProperty(PROPERTY, "auto");

  private Lapack() {}

  /** Returns the back end in use. Callers must pass finite numbers: a NaN can crash LAPACK. */
  public static Backend backend() {
    return obstacle() == null ? Native.BACKEND : java();
  }

  /** Returns the pure Java back end. */
  public static Backend java() {
    return new EjmlBackend();
  }

  /**
   * Returns why JBLAS is not in use, with the cure, or null if it is.
   *
   * @throws BackendException if the system property demands it in vain, or is misspelt
   */
  public static @Nullable String obstacle() {
    if (REQUEST.equals("java")) {
      return "-D" + PROPERTY + "=java is set. Remove it.";
    }
    if (!REQUEST.equals("auto") && !REQUEST.equals("jblas")) {
      throw new BackendException(
          "-D" + PROPERTY + "=" + REQUEST + " is unknown. Use jblas, java or auto.");
    }
    if (Native.BACKEND instanceof JblasBackend) {
      return null;
    }
    String obstacle =
        "JBLAS cannot load its native library. Install libgfortran5, and see that java.io.tmpdir is"
            + " writable and not mounted noexec. There is no binary for Apple silicon.";
    if (REQUEST.equals("jblas")) {
      throw new BackendException("-D" + PROPERTY + "=jblas cannot be met. " + obstacle);
    }
    return obstacle;
  }

  /** Loading unpacks 27 MB, so it waits for the first call. */
  private static final class Native {
    static final Backend BACKEND = load();

    /** JBLAS prints its failures. This thread's share of standard error is dropped meanwhile. */
    private static Backend load() {
      PrintStream original = System.err;
      Thread loader = Thread.currentThread();
      OutputStream others =
          new OutputStream() {
            @Override
            public void write(int b) {
              if (!Thread.currentThread().equals(loader)) {
                original.write(b);
              }
            }
          };
      System.setErr(new PrintStream(others, true));
      try {
        return new JblasBackend();
      } catch (LinkageError | RuntimeException e) {
        return java();
      } finally {
        System.setErr(original);
      }
    }
  }
}
