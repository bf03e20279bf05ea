package dev.hyperhull.polytope.rays;

import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Finds the edges within the facet that a row has just made. Two of its rays are joined if enough
 * rows are tight on both, and no third ray has all of those (Fukuda and Prodon, 1996).
 *
 * <p>A new edge crosses a face that has lost a ray, so only the rows of the rays that were cut off
 * count. Each of those gets a set of bits for the facet's rays that it holds, which tests 64 rays
 * at once.
 */
final class FacetEdges {
  /** The words that one task compares with. */
  private static final int WORDS_PER_TASK = 1 << 14;

  private final Workers workers;
  private final Workers serial;

  /** The rows that two neighbours share at least, beside the facet's own. */
  private final int needed;

  /** By row, the last facet for which it counted, and its number there. */
  private final int[] counted;

  private final int[] numbers;
  private final Queue<Finder> idle = new ConcurrentLinkedQueue<>();
  private List<Ray> rays = List.of();
  private int row;
  private int count;
  private int words;

  /** By word of rays and then by row that counts, the rays on which it is tight. */
  private long[] holders = {};

  FacetEdges(int rows, int width, Workers workers) {
    this.workers = workers;
    serial = workers.serial();
    needed = width - 3;
    counted = new int[rows];
    numbers = new int[rows];
  }

  void link(int facetRow, List<Ray> onFacet, List<Ray> cut) {
    row = facetRow;
    rays = onFacet;
    count = 0;
    cut.forEach(this::countRows);
    words = Math.ceilDiv(rays.size(), Long.SIZE);
    int length = Math.multiplyExact(words, count);
    holders = holders.length < length ? new long[length + length / 2] : holders;
    Arrays.fill(holders, 0, length, 0);
    for (int place = 0; place < rays.size(); place++) {
      enter(rays.get(place), place);
    }
    int grain = Math.max(1, WORDS_PER_TASK / (words + Long.SIZE));
    Workers crew = rays.size() > 2 * grain ? workers : serial;
    crew.forEach(
        "joining rays",
        Workers.tasks(rays.size(), grain),
        idle,
        Finder::new,
        (finder, task) ->
            rays.subList(task * grain, Math.min(rays.size(), (task + 1) * grain))
                .forEach(finder::join));
  }

  private void countRows(Ray ray) {
    for (int i = 0; i < ray.rowCount; i++) {
      if (counted[ray.rows[i]] != row) {
        counted[ray.rows[i]] = row;
        numbers[ray.rows[i]] = count++;
      }
    }
  }

  private void enter(Ray ray, int place) {
    ray.place = place;
    for (int i = 0, at = place / Long.SIZE * count; i < ray.rowCount; i++) {
      if (counted[ray.rows[i]] == row) {
        holders[at + numbers[ray.rows[i]]] |= 1L << place;
      }
    }
  }

  /** One thread's search. It changes only the ray whose neighbours it finds. */
  private final class Finder {
    private final long[] counter = new long[Integer.SIZE];
    private int[] own = {};
    private int[] common = {};
    private int ownCount;

    /**
     * The rays that share enough rows with the one in hand, and those of them that are not joined
     * to it yet.
     */
    private long[] near = {};

    private long[] open = {};

    void join(Ray ray) {
      if (own.length < ray.rowCount || near.length < words) {
        own = new int[2 * ray.rowCount];
        common = new int[own.length];
        near = new long[2 * words];
        open = new long[2 * words];
      }
      ownCount = 0;
      for (int i = 0; i < ray.rowCount; i++) {
        own[ownCount] = numbers[ray.rows[i]];
        ownCount += counted[ray.rows[i]] == row ? 1 : 0;
      }
      int spare = ownCount - needed;
      if (spare < 0) {
        return;
      }
      for (int word = 0; word < words; word++) {
        near[word] = spare == 1 ? missingOne(word * count) : missingAtMost(spare, word * count);
      }
      near[words - 1] &= -1L >>> -rays.size();
      near[ray.place / Long.SIZE] &= ~(1L << ray.place);
      System.arraycopy(near, 0, open, 0, words);
      for (int i = 0; i < ray.degree; i++) {
        Ray known = ray.neighbours[i];
        if (known.mark == row && known.height == 0) {
          open[known.place / Long.SIZE] &= ~(1L << known.place);
        }
      }
      joinOpen(ray);
    }

    private void joinOpen(Ray ray) {
      for (int word = 0; word < words; word++) {
        for (long bits = open[word]; bits != 0; bits &= bits - 1) {
          Ray other = rays.get(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
          if (ray.isSimple() || other.isSimple() || isAlone(word, bits & -bits)) {
            ray.addNeighbour(other);
          }
        }
      }
    }

    private long missingOne(int at) {
      long once = 0;
      long twice = 0;
      for (int i = 0; i < ownCount && twice != -1; i++) {
        long missing = ~holders[at + own[i]];
        twice |= once & missing;
        once |= missing;
      }
      return ~twice;
    }

    /**
     * Counts in binary, with one word for each digit, from a start at which one miss too many
     * overflows.
     */
    private long missingAtMost(int spare, int at) {
      int digits = Integer.SIZE - Integer.numberOfLeadingZeros(spare);
      for (int digit = 0; digit < digits; digit++) {
        counter[digit] = ((spare >> digit) & 1) - 1L;
      }
      long over = 0;
      for (int i = 0; i < ownCount && over != -1; i++) {
        long carry = ~holders[at + own[i]];
        for (int digit = 0; digit < digits; digit++) {
          long next = counter[digit] & carry;
          counter[digit] ^= carry;
          carry = next;
        }
        over |= carry;
      }
      return ~over;
    }

    /** Whether no third ray has all the rows that the one in hand shares with another. */
    private boolean isAlone(int otherWord, long otherBit) {
      int shared = 0;
      for (int i = 0; i < ownCount; i++) {
        common[shared] = own[i];
        shared += (holders[otherWord * count + own[i]] & otherBit) != 0 ? 1 : 0;
      }
      for (int word = 0; word < words; word++) {
        long rivals = word == otherWord ? near[word] & ~otherBit : near[word];
        for (int i = 0; i < shared && rivals != 0; i++) {
          rivals &= holders[word * count + common[i]];
        }
        if (rivals != 0) {
          return false;
        }
      }
      return true;
    }
  }
}
