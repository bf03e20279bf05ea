package dev.hyperhull.analysis.score;

import static dev.hyperhull.tuning.JobTuning.SEARCHED_SYSTEM_ROWS;
import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.ray.Program;
import dev.hyperhull.search.ray.RaySolver;
import dev.hyperhull.search.route.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.agrona.collections.IntArrayList;

/**
 * Each compound's energy above the lower hull, per atom, and the phases that it decomposes into.
 *
 * <p>A <i>system</i> is a set of elements, and the compounds that have just those. Shares are never
 * negative, so a compound can only decompose into phases of its own system and of its subsets. The
 * systems are taken by their size, and each is scored against the stable phases of those before it.
 */
public final class PhaseHeights {
  private static final double[] NO_SLACKS = {};

  private final Phases known;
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

  private PhaseHeights(Phases known, VertexSearch search) {
    this.known = known;
    this.search = search;
    workers = search.workers();
    scores = new Score[known.size()];
  }

  /** The scores of some compounds against a reference, which may be those compounds themselves. */
  public static Score[] of(Phases asked, Phases reference, Rivals rivals, VertexSearch search) {
    PhaseHeights diagram = new PhaseHeights(reference, search);
    Collection<List<Node>> systems = sort(reference, diagram.root);
    systems.forEach(level -> diagram.forEach(level, diagram::score));
    if (rivals == Rivals.OTHERS) {
      systems.forEach(level -> diagram.forEach(level, diagram::leaveOut));
    } else if (rivals == Rivals.REFERENCE) {
      Score[] found = new Score[asked.size()];
      sort(asked, new Node())
          .forEach(
              level ->
                  diagram.forEach(level, (node, own) -> diagram.scoreNew(asked, node, found, own)));
      return found;
    }
    return diagram.scores;
  }

  /** Puts compounds in a tree, and returns their systems by size. */
  private static Collection<List<Node>> sort(Phases phases, Node root) {
    Map<Integer, List<Node>> bySize = new TreeMap<>();
    for (int row = 0; row < phases.size(); row++) {
      Node node = root;
      for (int element : phases.system(row)) {
        node = node.children.computeIfAbsent(element, _ -> new Node());
      }
      if (node.rows.isEmpty()) {
        bySize.computeIfAbsent(phases.system(row).length, _ -> new ArrayList<>()).add(node);
      }
      node.rows.addInt(row);
    }
    return bySize.values();
  }

  /** Small systems run side by side, and each large one on all threads. */
  private void forEach(List<Node> systems, BiConsumer<Node, Workers> job) {
    List<Node> small =
        systems.stream().filter(node -> node.rows.size() < SEARCHED_SYSTEM_ROWS).toList();
    workers.forItems(
        "scoring",
        small.size(),
        QUERIES_PER_TASK,
        workers::serial,
        (own, i) -> job.accept(small.get(i), own));
    systems.stream()
        .filter(node -> node.rows.size() >= SEARCHED_SYSTEM_ROWS)
        .forEach(node -> job.accept(node, workers));
  }

  /** The phases of a system and its subsets that are known to be stable. */
  private int[] stableIn(int[] system) {
    IntArrayList found = new IntArrayList();
    collectStable(root, system, 0, found);
    return found.toIntArray();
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
    int[] system = known.system(rows[0]);
    int[] rivals = stableIn(system);
    int[] all = RowLists.concat(rivals, rows);
    int[] members = rows.length < SEARCHED_SYSTEM_ROWS ? all : lowerHull(all, system);
    // The lower hull goes by the ranges, so it may miss a row that is stable in its own scale.
    int[] others = RowLists.without(rivals, members);
    scoreAgainst(RowLists.concat(members, others), known, rows, Rivals.ALL, scores, own);
    int[] missed = RowLists.without(stable(rows), members);
    if (missed.length > 0) {
      scoreAgainst(RowLists.concat(members, others, missed), known, rows, Rivals.ALL, scores, own);
    }
    node.stable = stable(rows);
  }

  /**
   * Without a stable phase, any row of its own system may take its place. They are the first
   * members.
   */
  private void leaveOut(Node node, Workers own) {
    int[] rows = node.rows.toIntArray();
    int[] rest =
        RowLists.without(RowLists.concat(stableIn(known.system(rows[0])), rows), node.stable);
    if (node.stable.length > 0) {
      scoreAgainst(
          RowLists.concat(node.stable, rest), known, node.stable, Rivals.OTHERS, scores, own);
    }
  }

  private void scoreNew(Phases asked, Node node, Score[] found, Workers own) {
    int[] rows = node.rows.toIntArray();
    scoreAgainst(stableIn(asked.system(rows[0])), asked, rows, Rivals.REFERENCE, found, own);
  }

  private int[] stable(int[] rows) {
    return RowLists.at(rows, i -> scores[rows[i]].value() == 0);
  }

  private void scoreAgainst(
      int[] members, Phases asked, int[] rows, Rivals rivals, Score[] out, Workers own) {
    int[] system = asked.system(rows[0]);
    double[][] columns = new double[members.length][];
    Arrays.setAll(columns, i -> known.column(members[i], system));
    Envelope envelope = new Envelope(columns, system.length, own);
    double[] sizes =
        Arrays.stream(members)
            .mapToDouble(row -> Math.abs(known.energies()[row]))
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
          int row = rows[i];
          PhaseProgram program =
              new PhaseProgram(
                  asked.column(row, system),
                  Math.max(typical, Math.abs(asked.energies()[row])),
                  pricing,
                  rivals == Rivals.OTHERS ? i : RowProgram.NONE,
                  member ->
                      member == RowProgram.NONE
                          ? asked.exactColumn(row, system)
                          : known.exactColumn(members[member], system),
                  rivals == Rivals.ALL);
          Program.Solution best = RaySolver.solve(program, new int[0], own::checkpoint);
          out[row] = best == null ? Score.NONE : measure(row, program, best, members);
        });
  }

  /** The vertices among some rows. The first share follows from the others, and is left out. */
  private int[] lowerHull(int[] rows, int[] system) {
    int columns = system.length;
    double[] cells = new double[HeapPoints.cellCount(rows.length, columns)];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(known.column(rows[i], system), 1, cells, i * columns, columns);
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
    if (height == 0 && program.hasStart()) {
      return Score.alone(row, 0, best.prices(), NO_SLACKS);
    }
    int[] needed = RowLists.at(RowLists.upTo(best.members().length), i -> program.needs(best, i));
    return new Score(
        height,
        Arrays.stream(needed).map(i -> members[best.members()[i]]).toArray(),
        Arrays.stream(needed).mapToDouble(i -> best.weights()[i]).toArray(),
        best.prices(),
        NO_SLACKS);
  }
}
