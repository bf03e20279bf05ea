package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernel;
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
  private final Kernel kernel;
  private final int[] rayAxes;
  private final RowCache cache;
  private final BlendDistance bound;
  private final CoverGaps.Tally tally = new CoverGaps.Tally();
  private final double[] origin;

  /** 1 for an axis on which the blend must meet the row, 0 for one on which a ray makes up. */
  private final double[] binding;

  private double[] offsets = new double[0];

  /** One row for each member: a combination of offsets, and then its weights. */
  private double[] table = new double[0];

  private double[] lengths = new double[0];
  private double[] factors = new double[0];
  private double[] pivotRow = new double[0];
  private int stride;

  public FaceCover(Cloud cloud, double threshold, Kernel kernel) {
    this.cloud = cloud;
    this.threshold = threshold;
    this.kernel = kernel;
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
    for (int member = members - 1; member > 0; member--) {
      eliminate(member, members);
    }
    bound.clear();
    for (int member = 0; member < members; member++) {
      bound.add(
          offsets, member * dimension, lengths[member], Math.max(0, table[dimension + member]));
    }
    double miss = bound.distance();
    // Elimination does not find the nearest point, so it must not be what counts a near-tie.
    boolean covered = miss <= Math.min(threshold, CoverGaps.NOTICEABLE);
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
    Arrays.fill(table, 0, size * stride, 0);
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
    stride = Kernel.pad(dimension + members);
    offsets = new double[HeapPoints.cellCount(members, dimension)];
    table = new double[HeapPoints.cellCount(members, stride)];
    lengths = new double[members];
    factors = new double[members];
    pivotRow = new double[stride];
  }

  private void loadMember(int row, int member) {
    double[] metric = cloud.scale().weights();
    int at = member * dimension;
    int from = cache.find(row);
    double squares = 0;
    for (int j = 0; j < dimension; j++) {
      double offset = (cache.coordinates[from + j] - origin[j]) * metric[j];
      offsets[at + j] = offset;
      table[member * stride + j] = offset;
      squares += offset * offset;
    }
    table[member * stride + dimension + member] = 1;
    lengths[member] = Math.sqrt(squares);
  }

  /** Clears the axis on which a member's row is greatest from the rows before it. */
  private void eliminate(int member, int members) {
    System.arraycopy(table, member * stride, pivotRow, 0, stride);
    int axis = 0;
    double greatest = 0;
    for (int j = 0; j < dimension; j++) {
      double size = Math.abs(pivotRow[j]) * binding[j];
      axis = size > greatest ? j : axis;
      greatest = Math.max(greatest, size);
    }
    if (greatest > 0) {
      double inverse = -1 / pivotRow[axis];
      for (int i = 0; i < member; i++) {
        factors[i] = table[i * stride + axis] * inverse;
      }
      kernel.addOuter(table, stride, member, factors, pivotRow, dimension + members);
    }
  }

  public CoverGaps gaps() {
    return tally.total();
  }
}
