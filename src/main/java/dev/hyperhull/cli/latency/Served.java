package dev.hyperhull.cli.latency;

import java.util.function.IntConsumer;

/** A hull as the readers and the writer of a trial use it. */
interface Served {
  /** Begins a trial. */
  default void restart() {}

  /** What one thread does for each call's index. */
  IntConsumer newReader();

  /** The writer's steps before it starts again; 0 if there is no writer. */
  int steps();

  void write(int step);
}
