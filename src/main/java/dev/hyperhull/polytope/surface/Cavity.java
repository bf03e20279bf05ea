package dev.hyperhull.polytope.surface;

import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * Adds a vertex to a closed mesh of simplices. Those that it sees are its <i>cavity</i>, and the
 * ridges around them its <i>horizon</i>. A <i>fan</i> from the vertex to the horizon replaces the
 * cavity. For use by one thread.
 */
public final class Cavity {
  /** The simplices between two checkpoints. */
  private static final int CHECKED = 1 << 10;

  /** The simplices whose neighbours are tested together. */
  private static final int BATCH = 16;

  /** Tells which simplices the new vertex sees. */
  public interface Sight {
    boolean test(int simplex);

    /** Says that a simplex is soon to be tested. */
    default void fetch(int simplex) {}
  }

  private final int[] fresh;
  private final SimplexPool simplices;
  private final int corners;
  private final RidgeTable ridges;
  private final Workers workers;
  private int[] seen = new int[64];
  private int size;

  /**
   * By ridge of the horizon: its simplex in the cavity, the corner opposite, and its new simplex.
   */
  private int[] horizon = new int[192];

  private int fanSize;
  private int step;

  public Cavity(SimplexPool simplices, int vertices, Workers workers) {
    this.simplices = simplices;
    this.workers = workers;
    corners = simplices.dimension;
    ridges = new RidgeTable(vertices);
    fresh = new int[BATCH * corners];
  }

  /** Marks the simplices that are seen with the step's number, and those around with minus it. */
  public void find(int first, Sight sees) {
    step++;
    simplices.mark(first, step);
    seen[0] = first;
    size = 1;
    fanSize = 0;
    for (int from = 0, to; from < size; from = to) {
      if (from / CHECKED != (from + BATCH) / CHECKED) {
        workers.checkpoint();
      }
      to = Math.min(size, from + BATCH);
      int most = (to - from) * corners;
      seen = seen.length < size + most ? Arrays.copyOf(seen, 2 * (size + most)) : seen;
      horizon =
          horizon.length < 3 * (fanSize + most)
              ? Arrays.copyOf(horizon, 6 * (fanSize + most))
              : horizon;
      int count = gather(from, to);
      for (int i = 0; i < count; i++) {
        sees.fetch(fresh[i]);
      }
      for (int i = 0; i < count; i++) {
        int mark = sees.test(fresh[i]) ? step : -step;
        simplices.mark(fresh[i], mark);
        seen[size] = fresh[i];
        size += mark > 0 ? 1 : 0;
      }
      for (int i = from; i < to; i++) {
        addHorizon(seen[i]);
      }
    }
  }

  /**
   * Lists the untested neighbours of some simplices. With no branch to wait for, their slots load
   * side by side.
   */
  private int gather(int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      for (int k = 0; k < corners; k++) {
        int neighbour = simplices.across(seen[i], k);
        int mark = simplices.mark(neighbour);
        int untested = (Math.abs(mark) - step) >>> 31;
        simplices.mark(neighbour, mark + untested * (step - mark));
        fresh[count] = neighbour;
        count += untested;
      }
    }
    return count;
  }

  private void addHorizon(int simplex) {
    for (int k = 0; k < corners; k++) {
      horizon[3 * fanSize] = simplex;
      horizon[3 * fanSize + 1] = k;
      fanSize += simplices.mark(simplices.across(simplex, k)) >>> 31;
    }
  }

  /**
   * Builds the fan. The cavity's simplices can be read until they are {@linkplain #release
   * released}.
   */
  public void fill(int apex) {
    simplices.reserve(fanSize, size);
    for (int i = 0; i < fanSize; i++) {
      int old = horizon[3 * i];
      int corner = horizon[3 * i + 1];
      int hidden = simplices.across(old, corner);
      int made = simplices.addLike(old, corner, apex);
      simplices.setAcross(made, corner, hidden);
      simplices.replaceNeighbour(hidden, old, made);
      horizon[3 * i + 2] = made;
    }
    if (!link()) {
      ridges.redraw();
      if (!link()) {
        throw new IllegalStateException("a ridge lies in more than two simplices");
      }
    }
  }

  /** Joins the new simplices to each other; false after a clash of keys. */
  private boolean link() {
    ridges.reset(fanSize * (corners - 1));
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(corners);
    for (int i = 0; i < fanSize; i++) {
      int simplex = made(i);
      int apexCorner = horizon[3 * i + 1];
      long key = 0;
      for (int k = 0; k < corners; k++) {
        key += ridges.number(simplices.corner(simplex, k));
      }
      for (int j = 0; j < corners - 1; j++) {
        int k = j + ((apexCorner - 1 - j) >>> 31);
        int partner =
            ridges.partner(key - ridges.number(simplices.corner(simplex, k)), simplex << bits | k);
        if (partner == RidgeTable.THIRD) {
          return false;
        }
        if (partner != RidgeTable.FIRST) {
          simplices.setAcross(simplex, k, partner >>> bits);
          simplices.setAcross(partner >>> bits, partner & ((1 << bits) - 1), simplex);
        }
      }
    }
    return true;
  }

  public void release() {
    for (int i = 0; i < size; i++) {
      simplices.remove(seen[i]);
    }
  }

  int size() {
    return size;
  }

  int seen(int index) {
    return seen[index];
  }

  int fanSize() {
    return fanSize;
  }

  /** A simplex of the fan. */
  public int made(int index) {
    return horizon[3 * index + 2];
  }

  /** The simplex of the cavity that it took its ridge from. */
  int replaced(int index) {
    return horizon[3 * index];
  }

  /** The simplex on the other side of that ridge. */
  int beyond(int index) {
    return simplices.across(horizon[3 * index], horizon[3 * index + 1]);
  }
}
