package io.varma.cli;

/**
 * Loads the Vector API into a JVM that was started without it. The flag {@code --add-modules} would
 * print a warning on every run, and turn off the JVM's archived module graph. The kernels are as
 * fast either way.
 */
final class VectorModule implements Runnable {
  private static final String NAME = "jdk.incubator.vector";
  private static final Thread LOADER = new Thread(new VectorModule(), "vector-module");

  private VectorModule() {}

  /** Starts the loading, which takes about as long as parsing the arguments. */
  static void startLoading() {
    if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
      LOADER.start();
    }
  }

  /** Waits for the loading, if it was started. The library looks for the module only once. */
  static void await() {
    try {
      LOADER.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void run() {
    try {
      // The JDK loads modules for agents in this way; the jar's manifest exports the package.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The library then warns, and names the flag to put in JAVA_OPTS.
    }
  }
}
