package dev.hyperhull.runtime.memory;

/** The points of a point set, which may be read until it is closed. */
public interface HeldPoints extends Points, AutoCloseable {
  boolean isOpen();

  @Override
  void close();
}
