package dev.hyperhull.search.index;

import java.util.Arrays;
import java.util.BitSet;

/** Keeps all that it is told of, and never raises its floor. */
final class Collector extends SharedScan.Member {
  final BitSet told = new BitSet();

  Collector(TileTree tree, float[] unit, double floor) {
    super(tree);
    System.arraycopy(unit, 0, direction, 0, unit.length);
    setFloor(floor);
  }

  @Override
  protected void report(int[] positions, int from, int to, boolean more) {
    Arrays.stream(positions, from, to).forEach(told::set);
  }

  @Override
  protected void report(int first, long lanes, float[] scores, float slack) {
    BitSet.valueOf(new long[] {lanes}).stream().forEach(lane -> told.set(first + lane));
  }
}
