package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.memory.HeapPoints;
import java.util.Arrays;

/**
 * One worker's test of whether a few given rows cover another, in float64 and with no scan.
 *
 * <p>If the row lies on their face, their offsets from it are dependent. Gaussian elimination finds
 * the weights, and {@link BlendDistance} checks them.
 */
public final class FaceCover {
  private final Cloud cloud;
  private final int dimension;
  private final double threshold;

  private final int[] rayAxes;
  private final RowCache cache;
  private final BlendDistance bound;
  private final CoverGaps.Tally tally = new CoverGaps.Tally();
  private final double[] origin;

  /** 1 for an axis on which the blend must meet the row, 0 for one on which a ray makes up. */
  private final double[] binding;

  private double[] offsets = new double[0];

  /** One row for each member: a combination of offsets, and then its weights. */
  private double[][] table = {};

  private double[] lengths = new double[0];

  public FaceCover(Cloud cloud, double threshold) {
    this.cloud = cloud;
    // Elimination does not find the nearest point, so it must not be what counts a near-tie.
    this.threshold =
        Math.min(threshold, Math.min(EnclosureBounds.COVERED_SHARE, CoverGaps.NOTICEABLE));

    dimension = cloud.dimension();
    rayAxes = cloud.scale().rayAxes();
    cache = new RowCache(cloud);
    bound = new BlendDistance(cloud.scale());
    origin = new double[dimension];
    binding = new double[dimension];
  }

  /**
   * True proves the row within the threshold of the face; false proves nothing.
   *
   * @param face rows, and {@code ~i} for ray i; the first must be a row that the blend needs
   */
  public boolean covers(int row, int[] face, int size) {
    if (threshold == 0 || size == 0) {
      return false;
    }
    int members = load(row, face, size);
    if (members == 0) {
      return false;
    }
    for (int member = members - 1; member > 0; member--) {
      int axis = Elimination.greatest(table[member], binding);
      if (axis >= 0) {
        Elimination.clear(table, member, member, axis, dimension + members);
      }
    }
    bound.clear();
    for (int member = 0; member < members; member++) {
      bound.add(
          offsets, member * dimension, lengths[member], Math.max(0, table[0][dimension + member]));
    }
    double miss = bound.distance();
    boolean covered = miss <= threshold;
    if (covered) {
      tally.add(miss);
    }
    return covered;
  }

  private int load(int row, int[] face, int size) {
    if (size > lengths.length) {
      makeRoom(Kernel.pad(size));
    }
    cloud.readRow(row, origin, 0);
    Arrays.fill(binding, 1);

    int members = 0;
    for (int i = 0; i < size; i++) {
      if (face[i] < 0) {
        binding[rayAxes[~face[i]]] = 0;
      } else {
        loadMember(face[i], members++);
      }
    }
    return members;
  }

  private void makeRoom(int members) {

    offsets = new double[HeapPoints.cellCount(members, dimension)];
    table = new double[members][dimension + members];
    lengths = new double[members];
  }

  private void loadMember(int row, int member) {
    double[] metric = cloud.scale().weights();
    int at = member * dimension;
    int from = cache.find(row);
    double squares = 0;
    for (int j = 0; j < dimension; j++) {
      double offset = (cache.coordinates[from + j] - origin[j]) * metric[j];
      offsets[at + j] = offset;
      table[member][j] = offset;
      squares += offset * offset;
    }
    Arrays.fill(table[member], dimension, table[member].length, 0);
    table[member][dimension + member] = 1;
    lengths[member] = Math.sqrt(squares);
  }

  public CoverGaps gaps() {
    return tally.total();
  }
}
