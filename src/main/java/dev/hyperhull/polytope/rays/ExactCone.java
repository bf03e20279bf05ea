package dev.hyperhull.polytope.rays;

import dev.hyperhull.numeric.exact.NullSpace;
import dev.hyperhull.runtime.memory.IndexSort;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines and the extreme rays of the cone where some rows of integers have no negative product.
 * The rays are those of the part where the lines' own columns are zero. Immutable.
 */
public final class ExactCone {
  private final int width;
  private final BigInteger[][] lines;

  /** The columns that the rays have, and the rows in the order in which they were added. */
  private final int[] columns;

  private final int[] order;
  private final @Nullable ExactRays arithmetic;
  private final List<Ray> rays;

  /**
   * Builds the cone of at least one row.
   *
   * @param equations the rows whose product is zero
   * @param limit is told the number of rays after each step
   */
  public ExactCone(BigInteger[][] rows, int[] equations, IntConsumer limit, Workers workers) {
    width = rows[0].length;
    NullSpace space = new NullSpace(width);
    IntPredicate independent =
        row -> {
          workers.checkpoint();
          return space.dimension() > 0 && space.add(rows[row]);
        };
    int[] tight = Arrays.stream(equations).filter(independent).toArray();
    int[] others = ordered(rows, RowLists.without(RowLists.upTo(rows.length), equations));
    int[] base = Arrays.stream(others).filter(independent).toArray();
    order = RowLists.concat(tight, base, RowLists.without(others, base));
    lines =
        IntStream.range(0, space.dimension()).mapToObj(space::vector).toArray(BigInteger[][]::new);
    columns = RowLists.without(RowLists.upTo(width), space.freeColumns());
    arithmetic =
        base.length == 0
            ? null
            : ExactRays.of(
                Arrays.stream(order)
                    .mapToObj(row -> onColumns(rows[row]))
                    .toArray(BigInteger[][]::new));
    rays =
        arithmetic == null
            ? List.of()
            : Objects.requireNonNull(
                DoubleDescription.rays(arithmetic, tight.length, limit, workers));
  }

  /** Whether a row is short enough for rays to stay in whole numbers, which makes ties quick. */
  public static boolean isShort(BigInteger[] row) {
    return ExactRays.isShort(row);
  }

  private BigInteger[] onColumns(BigInteger[] row) {
    return lines.length == 0
        ? row
        : Arrays.stream(columns).mapToObj(k -> row[k]).toArray(BigInteger[]::new);
  }

  /**
   * Rows with few distinct entries tie often, and in lexicographic order the cones on the way keep
   * those ties and stay small. Any others are shuffled with a fixed seed, so that no shape makes
   * the work quadratic.
   */
  private static int[] ordered(BigInteger[][] rows, int[] chosen) {
    long distinct = Arrays.stream(rows).flatMap(Arrays::stream).distinct().count();
    if (distinct * distinct <= (long) rows.length * rows[0].length) {
      IndexSort.sort(chosen, chosen.length, (a, b) -> Arrays.compare(rows[a], rows[b]));
    } else {
      RowLists.shuffle(chosen, 0, chosen.length, new SplittableRandom(0));
    }
    return chosen;
  }

  public int lineCount() {
    return lines.length;
  }

  /** A line in integers, which may have a common divisor. */
  public BigInteger[] line(int index) {
    return lines[index].clone();
  }

  public int rayCount() {
    return rays.size();
  }

  /** The same for a ray, which is solved for at each call. */
  public BigInteger[] ray(int index) {
    BigInteger[] solved = Objects.requireNonNull(arithmetic).exact(rays.get(index));
    BigInteger[] whole = new BigInteger[width];
    Arrays.fill(whole, BigInteger.ZERO);
    for (int k = 0; k < columns.length; k++) {
      whole[columns[k]] = solved[k];
    }
    return whole;
  }

  /** The sign of a ray's first entry. */
  public int lead(int index) {
    return columns[0] == 0 ? Objects.requireNonNull(arithmetic).sign(rays.get(index), 0) : 0;
  }

  /**
   * The rows that are tight on a ray, ascending. Rows that follow from the others may be missing.
   */
  public int[] tightRows(int index) {
    return rays.get(index).rowsAmong(order);
  }
}
