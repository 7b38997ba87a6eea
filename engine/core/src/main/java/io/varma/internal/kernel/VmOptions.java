package io.varma.internal.kernel;

import java.util.Optional;

/** Reads HotSpot flags. By reflection, as a trimmed runtime may lack the management modules. */
final class VmOptions {
  private VmOptions() {}

  static Optional<String> get(String name) {
    try {
      Class<?> beanType = Class.forName("com.sun.management.HotSpotDiagnosticMXBean");
      Object bean =
          Class.forName("java.lang.management.ManagementFactory")
              .getMethod("getPlatformMXBean", Class.class)
              .invoke(null, beanType);
      Object option = beanType.getMethod("getVMOption", String.class).invoke(bean, name);
      return Optional.of(option.getClass().getMethod("getValue").invoke(option).toString());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return Optional.empty();
    }
  }
}
