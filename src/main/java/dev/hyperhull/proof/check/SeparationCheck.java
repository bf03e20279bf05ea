package dev.hyperhull.proof.check;

import dev.hyperhull.numeric.exact.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Checks that each vertex strictly beats all other vertices along its direction. */
final class SeparationCheck {

  private final ScaledColumns columns;
  private final JsonFields.@Nullable Entries[] directions;
  private final BiConsumer<Integer, Integer> onFailure;
  private final BoxTree root;
  private volatile double thinnest = Double.POSITIVE_INFINITY;
  private final LongAdder exactChecks = new LongAdder();

  /**
   * A vertex with its direction on the scaled columns.
   *
   * @param shift the direction was multiplied by 2 to this power
   * @param error more than rounding can add to the difference of two scores
   * @param length the direction's norm on range-scaled columns, which turns a lead into a distance
   */
  private record Claim(
      int row, double[] direction, int shift, double score, double error, double length) {}

  /** Runs the check; {@code onFailure} takes a vertex and a rival that it does not beat. */
  SeparationCheck(
      ScaledColumns columns,
      int[] vertices,
      JsonFields.@Nullable Entries[] directions,
      BiConsumer<Integer, Integer> onFailure) {
    this.columns = columns;
    this.directions = directions;
    this.onFailure = onFailure;
    root = new BoxTree(columns, vertices);
    List<int[]> groups = new ArrayList<>();
    collectGroups(root, groups);
    // The vertices of a leaf are neighbours, and meet much the same boxes.
    Threads.forEach(groups.size(), i -> checkGroup(groups.get(i)));
  }

  private void checkGroup(int[] rows) {
    Claim[] claims = new Claim[rows.length];
    Arrays.setAll(claims, i -> claim(rows[i]));
    meet(root, claims, claims.length, new double[claims.length][BoxTree.LEAF]);
  }

  private static void collectGroups(BoxTree node, List<int[]> groups) {
    if (node.children.isEmpty()) {
      groups.add(node.rows);
    } else {
      node.children.forEach(child -> collectGroups(child, groups));
    }
  }

  private Claim claim(int row) {
    JsonFields.Entries entries = Objects.requireNonNull(directions[row]);
    int greatest = Integer.MIN_VALUE;
    for (int column = 0; column < entries.size(); column++) {
      if (entries.signum(column) != 0) {
        int exponent =
            entries.fractions() == null
                ? Math.getExponent(entries.values()[column])
                : entries.exact(column).exponent();
        greatest = Math.max(greatest, exponent - columns.exponents[column]);
      }
    }
    int shift = greatest == Integer.MIN_VALUE ? 0 : -greatest;
    double[] direction = new double[entries.size()];
    double score = 0;
    double error = CheckBounds.leadUnderflow();
    double squares = 0;
    for (int column = 0; column < direction.length; column++) {
      int power = shift - columns.exponents[column];
      double entry =
          entries.fractions() == null
              ? Math.scalb(entries.values()[column], power)
              : entries.exact(column).scalb(power).toDouble();
      direction[column] = entry;
      score += entry * (columns.scaled(row, column) - columns.middles[column]);
      double written =
          columns.points.rounded() ? CheckBounds.inputError(columns.spacings[column]) : 0;
      error +=
          Math.abs(entry)
              * (CheckBounds.leadError(direction.length, columns.ranges[column]) + written);
      squares += (entry * columns.ranges[column]) * (entry * columns.ranges[column]);
    }
    return new Claim(
        row, direction, shift, score, error, Math.max(Math.sqrt(squares), Double.MIN_NORMAL));
  }

  /** Rivals under this score neither threaten the claim nor make a thinner margin. */
  private double floor(Claim claim) {
    return claim.score - Math.max(claim.error, thinnest * claim.length);
  }

  /**
   * Takes the first {@code count} claims past the rows under a node, and may reorder those claims.
   */
  private void meet(BoxTree node, Claim[] claims, int count, double[][] scores) {
    int open = moveOpenFirst(node, claims, count);
    if (open > 0 && node.children.isEmpty()) {
      meetLeaf(node, claims, open, scores);
    }
    for (int i = 0; open > 0 && i < node.children.size(); i++) {
      meet(node.children.get(i), claims, open, scores);
    }
  }

  private int moveOpenFirst(BoxTree node, Claim[] claims, int count) {
    int open = 0;
    for (int i = 0; i < count; i++) {
      Claim claim = claims[i];
      if (node.bound(claim.direction) >= floor(claim)) {
        claims[i] = claims[open];
        claims[open++] = claim;
      }
    }
    return open;
  }

  private void meetLeaf(BoxTree leaf, Claim[] claims, int count, double[][] scores) {
    double[][] along = new double[count][];
    for (int i = 0; i < count; i++) {
      along[i] = claims[i].direction;
    }
    leaf.score(along, scores);
    for (int i = 0; i < count; i++) {
      if (reaches(scores[i], leaf.rows.length, floor(claims[i]))) {
        meetRows(leaf, claims[i], scores[i]);
      }
    }
  }

  /** Whether some score may be at the floor or above. With no branch, the loop runs on vectors. */
  private static boolean reaches(double[] scores, int count, double floor) {
    long signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= ~Double.doubleToRawLongBits(scores[i] - floor);
    }
    return signs < 0;
  }

  private synchronized void narrow(double margin) {
    thinnest = Math.min(thinnest, margin);
  }

  private void meetRows(BoxTree leaf, Claim claim, double[] scores) {
    double floor = floor(claim);
    for (int i = 0; i < leaf.rows.length; i++) {
      if (scores[i] < floor || leaf.rows[i] == claim.row) {
        continue;
      }
      double lead = claim.score - scores[i];
      if (lead < -claim.error) {
        onFailure.accept(claim.row, leaf.rows[i]);
        return;
      }
      if (lead <= claim.error) {
        Rational exact = exactLead(claim.row, leaf.rows[i]);
        if (exact.signum() <= 0) {
          onFailure.accept(claim.row, leaf.rows[i]);
          return;
        }
        lead = exact.scalb(claim.shift).toDouble();
      }
      narrow(lead / claim.length);
    }
  }

  private Rational exactLead(int row, int rival) {
    exactChecks.increment();
    JsonFields.Entries entries = Objects.requireNonNull(directions[row]);
    Rational lead = Rational.ZERO;
    for (int column = 0; column < entries.size(); column++) {
      Rational offset =
          columns.points.exact(row, column).subtract(columns.points.exact(rival, column));
      lead = lead.add(offset.multiply(entries.exact(column)));
    }
    return lead;
  }

  /** The least lead of any vertex, in ranges; infinite for a single vertex. */
  double thinnest() {
    return thinnest;
  }

  long exactChecks() {
    return exactChecks.sum();
  }
}
