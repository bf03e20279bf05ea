package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.RouteTuning.DIRECT_FACE_ROWS;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.SEARCHED_FACE_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SHARED_FACE_ROWS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.RadialLead;
import dev.hyperhull.search.index.PlainRows;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.BiFunction;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Decides each row among those on its own face of the bounding box, in the columns that are free
 * there. One-hot columns and the zeros of sparse shares give many small {@link BoxFaces}.
 *
 * <p>Faces are taken by their dimension, so the rows on a face's sides are decided before it. Each
 * is searched at a tolerance that is wider by {@link ReductionBounds#faceMargin}.
 */
public final class FaceSplit {
  private static final byte UNSURE = 0;
  private static final byte FORCED = 1;
  private static final byte COVERED = 2;

  /**
   * The reduction.
   *
   * @param solver searches a large face
   */
  public record Finder(BiFunction<Problem, Search, Answer> solver) implements Reduction {
    @Override
    public Route route() {
      return Route.BOX_FACES;
    }

    @Override
    public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
      BoxFaces faces = BoxFaces.of(problem, search.forces(route()), search.workers());
      return faces == null
          ? null
          : new Sorted(new FaceSplit(problem, faces, solver, search).classify());
    }
  }

  private final BoxFaces faces;
  private final double threshold;

  /** A row that is further from the forced ones is left unsure, so that a near-tie is counted. */
  private final double covering;

  private final BiFunction<Problem, Search, Answer> solver;
  private final Search search;
  private final byte[] verdicts;
  private final DoubleAccumulator worst = new DoubleAccumulator(Math::max, 0);

  /** The hints by row, if witnesses are wanted. */
  private final Map<Integer, double[]> directions = new ConcurrentHashMap<>();

  private final Map<Integer, int[]> supports = new ConcurrentHashMap<>();

  private FaceSplit(
      Problem problem, BoxFaces faces, BiFunction<Problem, Search, Answer> solver, Search search) {
    this.faces = faces;
    this.solver = solver;
    this.search = search;
    threshold = problem.threshold();
    covering = Math.min(threshold, CoverGaps.NOTICEABLE);
    verdicts = new byte[problem.rows()];
  }

  private Verdicts classify() {
    Workers workers = search.workers();
    for (List<BoxFaces.Face> level : faces.byDimension()) {
      List<BoxFaces.Face> small =
          level.stream().filter(face -> face.size() < SHARED_FACE_ROWS).toList();
      workers.forItems(
          "splitting", small.size(), 4, workers::serial, (own, i) -> decide(small.get(i), own));
      level.stream()
          .filter(face -> face.size() >= SHARED_FACE_ROWS)
          .forEach(face -> decide(face, workers));
    }
    int[] rows = faces.rows();
    return new Verdicts(
        RowLists.at(rows, i -> verdicts[rows[i]] == FORCED),
        RowLists.at(rows, i -> verdicts[rows[i]] == COVERED),
        RowLists.at(rows, i -> verdicts[rows[i]] == UNSURE),
        new int[0],
        new CoverGaps(worst.get(), 0),
        new Hints(directions::get, supports));
  }

  private void decide(BoxFaces.Face face, Workers workers) {
    int[] own = face.rows();
    int[] rows = RowLists.concat(own, faces.rowsOnSides(face, row -> verdicts[row] != COVERED));
    if (rows.length > 1) {
      new Part(face, rows, workers).decide();
    } else {
      verdicts[own[0]] = FORCED;
      if (search.witnesses()) {
        directions.put(own[0], faces.lift(face, new double[faces.shadow(face).dimension()]));
      }
    }
  }

  /** One face, as a cloud whose first rows are its own and whose others lie on its sides. */
  private final class Part {
    private final BoxFaces.Face face;
    private final int[] rows;
    private final int own;
    private final double margin;
    private final Cloud wide;
    private final Workers workers;

    Part(BoxFaces.Face face, int[] rows, Workers workers) {
      this.face = face;
      this.rows = rows;
      this.workers = workers;
      own = face.size();
      Shadow shadow = faces.shadow(face);
      margin = faces.margin(shadow);
      wide = shadow.copy(rows, margin, workers);
    }

    void decide() {
      // With no tolerance, float64 can cover no row, and only a search proves them inside quickly.
      boolean direct = wide.dimension() <= FEW_DIMENSIONS && threshold > 0;
      boolean small = rows.length <= (direct ? DIRECT_FACE_ROWS : SEARCHED_FACE_ROWS);
      if (small || own < SEARCHED_FACE_ROWS || !searchWhole() || search.witnesses()) {
        measure(
            small ? new PlainRows(wide) : new RowIndex(wide, RowLists.upTo(rows.length), workers));
      }
    }

    /**
     * Searches the face at the wider tolerance. That settles it if there was no near-tie, and if
     * all the vertices from its sides are forced in the whole.
     */
    private boolean searchWhole() {
      Answer answer =
          solver.apply(Problem.of(wide, threshold, search.on(workers)), search.on(workers));
      double gap = answer.gaps().worst() * margin;
      if (gap > covering
          || answer.gaps().nearTies() > 0
          || Arrays.stream(answer.vertices())
              .anyMatch(i -> i >= own && verdicts[rows[i]] != FORCED)) {
        return false;
      }
      worst.accumulate(gap);
      search.work().filteredRows.add(own);
      Arrays.stream(rows, 0, own).forEach(row -> verdicts[row] = COVERED);
      Arrays.stream(answer.vertices())
          .filter(i -> i < own)
          .forEach(i -> verdicts[rows[i]] = FORCED);
      return true;
    }

    /**
     * Takes the face's own rows from the outside in. Of those that are decided, it finds the hints.
     */
    private void measure(RowTable table) {
      HullDistance distance = new HullDistance(table, workers.kernel(), workers::checkpoint);
      PositionSet forced = table.none();
      PositionSet rivals = table.none();
      for (int position = 0; position < rows.length; position++) {
        rivals.add(position);
        if (verdicts[rows[table.row(position)]] == FORCED) {
          forced.add(position);
        }
      }
      RadialLead radial = new RadialLead(table, distance.scan());
      IntArrayList later = new IntArrayList();
      for (int position : table.outermostFirst()) {
        int i = table.row(position);
        if (i >= own) {
          continue;
        }
        byte known = verdicts[rows[i]];
        distance.atPosition(position).support().clear();
        double[] lead = known == COVERED ? null : radial.of(position, rivals, threshold);
        if (lead == null && known != FORCED && cover(table, distance, forced, i)) {
          if (known == UNSURE) {
            rivals.remove(position);
          }
        } else if (lead != null || !distance.covers(rivals, threshold)) {
          force(i, lead == null ? distance.provenDirection() : lead);
          forced.add(position);
        } else {
          later.addInt(i);
        }
      }
      later.forEachInt(i -> cover(table, distance.at(i), forced, i));
      distance.count(search.work());
    }

    private void force(int i, double @Nullable [] direction) {
      verdicts[rows[i]] = FORCED;
      if (search.witnesses() && direction != null) {
        directions.put(rows[i], faces.lift(face, direction));
      }
    }

    private boolean cover(RowTable table, HullDistance distance, PositionSet forced, int i) {
      if (!distance.within(forced, covering / margin)) {
        return false;
      }
      verdicts[rows[i]] = COVERED;
      worst.accumulate(distance.distance() * margin);
      if (search.witnesses()) {
        int[] support = distance.support().positions();
        Arrays.setAll(support, k -> rows[table.row(support[k])]);
        supports.put(rows[i], support);
      }
      return true;
    }
  }
}
