package dev.hyperhull.analysis.score;

import static dev.hyperhull.tuning.JobTuning.SEARCHED_SYSTEM_ROWS;
import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;

/**
 * Each compound's energy above the lower hull, per atom, and the phases that it decomposes into.
 *
 * <p>A <i>system</i> is a set of elements, and the compounds that have just those. Shares are never
 * negative, so a compound can only decompose into phases of its own system and of its subsets. The
 * systems are taken by their size, and each is scored against the stable phases of those before it.
 */
public final class PhaseHeights {

  private final Composition[] compounds;
  private final double[] energies;
  private final VertexSearch search;
  private final Workers workers;
  private final Score[] scores;
  private final Node root = new Node();

  /** A system, in a tree where each step adds a later element. */
  private static final class Node {
    final Map<Integer, Node> children = new HashMap<>();
    final IntArrayList rows = new IntArrayList();
    int[] stable = {};
  }

  private PhaseHeights(Composition[] compounds, double[] energies, VertexSearch search) {
    this.compounds = compounds;
    this.energies = energies;
    this.search = search;
    workers = search.workers();
    scores = new Score[compounds.length];
  }

  /** The scores of compounds with these energies per atom. */
  public static Score[] of(Composition[] compounds, double[] energies, VertexSearch search) {
    return new PhaseHeights(compounds, energies, search).scoreAll();
  }

  private Score[] scoreAll() {
    Map<Integer, List<Node>> bySize = new TreeMap<>();
    for (int row = 0; row < compounds.length; row++) {
      Node node = root;
      for (int element : compounds[row].elements()) {
        node = node.children.computeIfAbsent(element, _ -> new Node());
      }
      if (node.rows.isEmpty()) {
        bySize.computeIfAbsent(compounds[row].elements().length, _ -> new ArrayList<>()).add(node);
      }
      node.rows.addInt(row);
    }
    for (List<Node> systems : bySize.values()) {
      List<Node> small =
          systems.stream().filter(node -> node.rows.size() < SEARCHED_SYSTEM_ROWS).toList();
      workers.forItems(
          "scoring",
          small.size(),
          QUERIES_PER_TASK,
          workers::serial,
          (own, i) -> score(small.get(i), own));
      systems.stream()
          .filter(node -> node.rows.size() >= SEARCHED_SYSTEM_ROWS)
          .forEach(node -> score(node, workers));
    }
    return scores;
  }

  private void collectStable(Node node, int[] system, int from, IntArrayList found) {
    Arrays.stream(node.stable).forEach(found::addInt);
    for (int i = from; i < system.length; i++) {
      Node child = node.children.get(system[i]);
      if (child != null) {
        collectStable(child, system, i + 1, found);
      }
    }
  }

  private void score(Node node, Workers own) {
    int[] rows = node.rows.toIntArray();
    int[] system = compounds[rows[0]].elements();
    IntArrayList rivals = new IntArrayList();
    collectStable(root, system, 0, rivals);
    int[] all = RowLists.concat(rivals.toIntArray(), rows);
    int[] members = rows.length < SEARCHED_SYSTEM_ROWS ? all : lowerHull(all, system);
    // The lower hull goes by the ranges, so it may miss a row that is stable in its own scale.
    int[] others = RowLists.without(rivals.toIntArray(), members);
    scoreAgainst(RowLists.concat(members, others), rows, system, own);
    int[] missed = RowLists.without(stable(rows), members);
    if (missed.length > 0) {
      scoreAgainst(RowLists.concat(members, others, missed), rows, system, own);
    }
    node.stable = stable(rows);
  }

  private int[] stable(int[] rows) {
    return RowLists.at(rows, i -> scores[rows[i]].value() == 0);
  }

  private void scoreAgainst(int[] members, int[] rows, int[] system, Workers own) {
    double[][] columns = new double[members.length][];
    Arrays.setAll(columns, i -> column(members[i], system));
    Envelope envelope = new Envelope(columns, system.length, own, search.work());
    double[] sizes =
        Arrays.stream(members)
            .mapToDouble(row -> Math.abs(energies[row]))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    own.forItems(
        "scoring",
        rows.length,
        QUERIES_PER_TASK,
        () -> envelope.newPricing(workers.kernel()),
        (pricing, i) -> {
          double unit = Math.max(typical, Math.abs(energies[rows[i]]));
          PhaseProgram program = new PhaseProgram(column(rows[i], system), unit, envelope);
          scores[rows[i]] =
              measure(rows[i], program, envelope.solve(program, new int[0], pricing, own), members);
        });
  }

  private double[] column(int row, int[] system) {
    return compounds[row].among(system, energies[row]);
  }

  /** The vertices among some rows. The first share follows from the others, and is left out. */
  private int[] lowerHull(int[] rows, int[] system) {
    int columns = system.length;
    double[] cells = new double[HeapPoints.cellCount(rows.length, columns)];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(column(rows[i], system), 1, cells, i * columns, columns);
    }
    int[] worse = new int[columns];
    worse[columns - 1] = 1;
    Goal goal = new Goal(Goal.DEFAULT_TOLERANCE, false, worse, Integer.MAX_VALUE);
    return Arrays.stream(search.run(new HeapPoints(cells, columns), goal).vertices())
        .map(i -> rows[i])
        .toArray();
  }

  private static Score measure(
      int row, PhaseProgram program, Program.Solution best, int[] members) {
    double height = program.height(best);
    if (height == 0) {
      return Score.alone(row, 0);
    }
    int[] needed = RowLists.at(RowLists.upTo(best.members().length), i -> program.needs(best, i));
    return new Score(
        height,
        Arrays.stream(needed).map(i -> members[best.members()[i]]).toArray(),
        Arrays.stream(needed).mapToDouble(i -> best.weights()[i]).toArray());
  }
}
