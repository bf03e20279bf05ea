package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Verification;
import dev.hyperhull.numeric.exact.Rational;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Small degenerate inputs in both modes against cddlib's rational arithmetic: {@code COUNT
 * [FIRST_SEED]}.
 */
public final class Differential {
  private Differential() {}

  public static void main(String[] arguments) throws IOException {
    int count = Integer.parseInt(arguments[0]);
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
    long disagreements =
        LongStream.range(first, first + count).parallel().filter(seed -> !agrees(seed)).count();
    System.out.println(count + " inputs, " + disagreements + " disagreements");
    System.exit(disagreements == 0 ? 0 : 1);
  }

  private static boolean agrees(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    boolean roughened = random.nextInt(5) == 0;
    List<List<BigDecimal>> smooth = cloud(random);
    List<List<BigDecimal>> rows = roughened ? roughen(smooth, random) : smooth;
    boolean agreed = matches(rows, true, cddlib(rows), seed);
    // Roughness far under the tolerance must not show in the default mode's count.
    long[] expected = roughened ? cddlib(smooth) : cddlib(rows);
    return agreed && matches(smooth, false, expected, seed);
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
      List<List<BigDecimal>> rows, boolean exact, long[] expected, long seed) {
    try (PointSet.Builder builder = PointSet.builder(rows.getFirst().size())) {
      rows.forEach(
          row -> builder.addExact(row.stream().map(BigDecimal::toString).toArray(String[]::new)));
      try (PointSet points = builder.build()) {
        ByteArrayOutputStream proof = new ByteArrayOutputStream();
        long[] found =
            Hyperhull.certify(points, HullOptions.builder().exact(exact).threads(1).build(), proof)
                .vertices();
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
  private static long[] cddlib(List<List<BigDecimal>> rows) {
    List<String> lines =
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> Rational.of(cell).toString())
                        .collect(Collectors.joining(" ", "1 ", "\n")))
            .toList();
    List<String> distinct = lines.stream().distinct().toList();
    String input =
        "V-representation\nbegin\n"
            + distinct.size()
            + " "
            + (rows.getFirst().size() + 1)
            + " rational\n"
            + String.join("", distinct)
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
