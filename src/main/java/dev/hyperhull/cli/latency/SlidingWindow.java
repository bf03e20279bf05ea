package dev.hyperhull.cli.latency;

import dev.hyperhull.HullOptions;
import dev.hyperhull.LiveHull;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A live hull whose writer puts a row and removes the oldest in each step. The stream is the
 * additions and then the first rows, round and round, so the window never holds a row twice.
 */
final class SlidingWindow implements Served {
  private final LiveHull window;
  private final ObjIntConsumer<LiveHull> ask;
  private final double[][] stream;
  private final int size;
  private long next;

  SlidingWindow(
      double[][] first, double[][] additions, HullOptions options, ObjIntConsumer<LiveHull> ask) {
    this.ask = ask;
    stream = Stream.concat(Arrays.stream(first), Arrays.stream(additions)).toArray(double[][]::new);
    size = first.length;
    next = size;
    window = LiveHull.create(first[0].length, options);
    window.putAll(LongStream.range(0, size).toArray(), first);
    window.prepare();
  }

  @Override
  public IntConsumer newReader() {
    return call -> ask.accept(window, call);
  }

  @Override
  public int steps() {
    return stream.length;
  }

  @Override
  public void write(int step) {
    window.put(next, stream[(int) (next % stream.length)]);
    window.remove(next++ - size);
  }
}
