package dev.hyperhull.runtime.trace;

import jdk.jfr.FlightRecorder;

/**
 * A stretch of work that becomes a Flight Recorder event when it is closed. Until the recorder has
 * been started, and in a JVM without it, nothing is allocated and no event's class is loaded.
 */
public interface Trace extends AutoCloseable {
  Trace NONE = new None();

  /** Whether this JVM has the recorder's module. */
  boolean AVAILABLE = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  private static boolean isOn() {
    return AVAILABLE && FlightRecorder.isInitialized();
  }

  static Trace search(int rows, int columns) {
    return isOn() ? Events.search(rows, columns) : NONE;
  }

  static Trace stage(String name, int tasks) {
    return isOn() ? Events.stage(name, tasks) : NONE;
  }

  static Trace exactQuery(int columns, int support) {
    return isOn() ? Events.exactQuery(columns, support) : NONE;
  }

  /** Notes the vertices that a search found. */
  default void found(int vertices) {}

  @Override
  void close();

  /** A class, since the JVM's cache holds no lambda of one that names the recorder. */
  final class None implements Trace {
    private None() {}

    @Override
    public void close() {}
  }
}
