package dev.hyperhull.numeric.kernel;

/**
 * The module of the Vector API. A JVM that starts with an incubator module cannot use most of its
 * ahead-of-time cache. So the launcher leaves it out, and opens the call by which the JDK itself
 * adds modules later. An embedder names the module as usual, and nothing here reaches into the JDK.
 */
final class VectorModule {
  static final String NAME = "jdk.incubator.vector";

  private static final String LOADER_PACKAGE = "jdk.internal.module";

  /** The launcher sets this beside the export of that package. */
  static final String LATE_PROPERTY = "hyperhull.lateVectors";

  private VectorModule() {}

  /** Whether the module is there, or may be loaded. */
  static boolean isAvailable() {
    return isPresent() || Boolean.getBoolean(LATE_PROPERTY);
  }

  private static boolean isPresent() {
    return ModuleLayer.boot().findModule(NAME).isPresent();
  }

  /** Loads the module if need be; false if it cannot be had. */
  static boolean load() {
    if (isPresent() || !isAvailable()) {
      return isPresent();
    }
    try {
      Class.forName(LOADER_PACKAGE + ".Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
