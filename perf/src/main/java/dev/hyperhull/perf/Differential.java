package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Verification;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Small degenerate inputs against cddlib's rational arithmetic: {@code COUNT [FIRST_SEED]}. Each is
 * searched in both modes: with the automatic routes, with one route forced, and with a seeded set
 * forced and switched off. A third are frontiers. Each seed also gives two conversions and an
 * overlap.
 */
public final class Differential {
  private static final String[] SIZES = {"0", "1e-300", "3e-150", "1", "1e11", "7e150", "1e300"};

  /** What the forced routes have decided. */
  private static final Plan PLAN = new Plan();

  private Differential() {}

  public static void main(String[] arguments) throws IOException {
    int count = Integer.parseInt(arguments[0]);
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
    long disagreements =
        LongStream.range(first, first + count).parallel().filter(seed -> !agrees(seed)).count();
    System.out.println(count + " inputs, " + disagreements + " disagreements");
    Arrays.stream(Route.values())
        .forEach(
            route -> System.out.println(route.label() + ": " + PLAN.decidedBy(route) + " rows"));
    System.exit(disagreements == 0 ? 0 : 1);
  }

  private static boolean agrees(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<List<BigDecimal>> smooth = cloud(random);
    List<List<BigDecimal>> rows =
        switch (random.nextInt(6)) {
          case 0 -> roughen(smooth, random);
          case 1 -> stretch(smooth, random);
          default -> smooth;
        };
    int columns = rows.getFirst().size();
    int[] worse = random.nextInt(3) == 0 ? random.ints(columns, -1, 2).toArray() : new int[columns];
    long[] exactly = cddlib(rows, worse);
    // Roughness far under the tolerance is not to show by default, so that mode gets the smooth
    // rows.
    long[] plainly = rows.equals(smooth) ? exactly : cddlib(smooth, worse);
    return PolyhedronDifferential.agrees(new Random(random.nextLong()), seed)
        && routings(seed, random).stream()
            .allMatch(
                routing ->
                    routing.call(
                        () ->
                            matches(rows, true, worse, exactly, seed)
                                && matches(smooth, false, worse, plainly, seed)));
  }

  private static List<Routing> routings(long seed, Random random) {
    Route route = Route.values()[Math.floorMod(seed, Route.values().length)];
    Routing one = Routing.AUTOMATIC.forcing(route);
    for (Route earlier : EnumSet.range(Route.COARSE_COVER, Route.THIN_SOLID)) {
      boolean needed = earlier == Route.FACETS && route == Route.DEPTH_FILTER;
      one = earlier == route || needed ? one : one.without(earlier);
    }
    one = route == Route.ALIGNED_AXES ? one.forcing(Route.PERSPECTIVE) : one;
    Routing some = Routing.AUTOMATIC;
    for (Route any : Route.values()) {
      int choice = random.nextInt(3);
      some = choice == 0 ? some.without(any) : choice == 1 ? some.forcing(any) : some;
    }
    return List.of(Routing.AUTOMATIC, one.recording(PLAN), some.recording(PLAN));
  }

  /** Replaces each value of the first rows by one of a few sizes, from 1e-300 to 1e300. */
  private static List<List<BigDecimal>> stretch(List<List<BigDecimal>> rows, Random random) {
    Map<BigDecimal, BigDecimal> sizes = new HashMap<>();
    return rows.stream()
        .limit(10)
        .map(
            row ->
                row.stream()
                    .map(
                        cell ->
                            sizes.computeIfAbsent(
                                cell, _ -> new BigDecimal(SIZES[random.nextInt(SIZES.length)])))
                    .toList())
        .toList();
  }

  /**
   * Lattice points and blends of them, perhaps in a flat, as decimals in odd units and at offsets.
   */
  private static List<List<BigDecimal>> cloud(Random random) {
    int rank = 1 + random.nextInt(6);
    int side = 2 + random.nextInt(5);
    int columns = rank + (random.nextInt(3) == 0 ? random.nextInt(4) : 0);
    boolean slanted = columns > rank || random.nextBoolean();
    int[][] map = new int[columns][rank];
    for (int j = 0; j < columns; j++) {
      int column = j;
      Arrays.setAll(map[j], k -> slanted ? random.nextInt(5) - 2 : k == column ? 1 : 0);
    }
    int[] powers = random.ints(columns, -6, 7).toArray();
    long[] offsets = random.longs(columns, 0, random.nextBoolean() ? 1 : 10_000_000).toArray();
    List<int[]> lattice = new ArrayList<>();
    for (int count = 1 + random.nextInt(30); lattice.size() < count; ) {
      int[] point = random.ints(rank, 0, side).map(value -> 8 * value).toArray();
      if (!lattice.isEmpty() && random.nextInt(3) == 0) {
        int[] a = lattice.get(random.nextInt(lattice.size()));
        int[] b = lattice.get(random.nextInt(lattice.size()));
        Arrays.setAll(point, k -> (a[k] + b[k]) / 2);
      }
      lattice.add(point);
    }
    return lattice.stream()
        .map(
            point ->
                IntStream.range(0, columns)
                    .mapToObj(
                        j ->
                            BigDecimal.valueOf(
                                offsets[j]
                                    + IntStream.range(0, rank).map(k -> map[j][k] * point[k]).sum(),
                                powers[j]))
                    .toList())
        .toList();
  }

  private static List<List<BigDecimal>> roughen(List<List<BigDecimal>> rows, Random random) {
    int digits = 12 + random.nextInt(12);
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(
                        cell ->
                            cell.add(
                                BigDecimal.valueOf(random.nextInt(3) - 1, cell.scale() + digits)))
                    .toList())
        .toList();
  }

  private static boolean matches(
      List<List<BigDecimal>> rows, boolean exact, int[] worse, long[] expected, long seed) {
    try (PointSet.Builder builder = PointSet.builder(rows.getFirst().size())) {
      rows.forEach(
          row -> builder.addExact(row.stream().map(BigDecimal::toString).toArray(String[]::new)));
      try (PointSet points = builder.build()) {
        HullOptions options =
            HullOptions.builder()
                .exact(exact)
                .threads(1)
                .minimize(IntStream.range(0, worse.length).filter(j -> worse[j] > 0).toArray())
                .maximize(IntStream.range(0, worse.length).filter(j -> worse[j] < 0).toArray())
                .build();
        ByteArrayOutputStream proof = new ByteArrayOutputStream();
        long[] found = Hyperhull.certify(points, options, proof).vertices();
        Verification verification =
            Hyperhull.verify(points, new ByteArrayInputStream(proof.toByteArray()));
        if (verification.holds() && Arrays.equals(found, expected)) {
          return true;
        }
        System.out.println(
            "seed "
                + seed
                + ", exact "
                + exact
                + ", "
                + Routing.current()
                + ": "
                + Arrays.toString(found)
                + ", cddlib "
                + Arrays.toString(expected)
                + "; "
                + verification);
        return false;
      }
    } catch (IOException | RuntimeException e) {
      throw new IllegalStateException("seed " + seed, e);
    }
  }

  /** The first of each set of equal rows, less those that cddlib finds redundant. */
  private static long[] cddlib(List<List<BigDecimal>> rows, int[] worse) {
    List<String> lines =
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> Rational.of(cell).reduced().toString())
                        .collect(Collectors.joining(" ", "1 ", "\n")))
            .toList();
    List<String> distinct = lines.stream().distinct().toList();
    List<String> rays =
        IntStream.range(0, worse.length)
            .filter(j -> worse[j] != 0)
            .mapToObj(
                j ->
                    "0"
                        + " 0".repeat(j)
                        + " "
                        + worse[j]
                        + " 0".repeat(worse.length - 1 - j)
                        + "\n")
            .toList();
    String input =
        "V-representation\nbegin\n"
            + (distinct.size() + rays.size())
            + " "
            + (rows.getFirst().size() + 1)
            + " rational\n"
            + String.join("", distinct)
            + String.join("", rays)
            + "end\n";
    try {
      Process cdd =
          new ProcessBuilder("cddexec_gmp", "--redcheck").redirectErrorStream(true).start();
      try (OutputStream in = cdd.getOutputStream()) {
        in.write(input.getBytes(StandardCharsets.US_ASCII));
      }
      String output = new String(cdd.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
      Matcher listed = Pattern.compile("Redundant rows are:([ \\d]*)").matcher(output);
      if (!listed.find()) {
        throw new IOException("cddlib printed: " + output);
      }
      List<String> redundant = List.of(listed.group(1).strip().split(" +"));
      return IntStream.range(0, distinct.size())
          .filter(i -> !redundant.contains(Integer.toString(i + 1)))
          .mapToLong(i -> lines.indexOf(distinct.get(i)))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
