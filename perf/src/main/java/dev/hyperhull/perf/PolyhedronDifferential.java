package dev.hyperhull.perf;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullOverlap;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Polyhedra;
import dev.hyperhull.Representation;
import dev.hyperhull.io.polyhedra.CddFile;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.Tokens;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Conversions and overlaps of small degenerate inputs against cddlib's rational arithmetic. */
final class PolyhedronDifferential {
  private static final HullOptions OPTIONS = HullOptions.builder().threads(1).build();

  private PolyhedronDifferential() {}

  static boolean agrees(Random random, long seed) {
    int width = 2 + random.nextInt(5);
    boolean agrees =
        converts(random, width, true)
            && converts(random, width, false)
            && overlaps(random, Math.min(width, 5));
    if (!agrees) {
      System.out.println(
          "seed " + seed + ": a conversion or an overlap differs from that of cddlib");
    }
    return agrees;
  }

  private static List<String[]> rows(Random random, int count, int width, int leads) {
    int side = 1 + random.nextInt(2);
    return Stream.generate(
            () ->
                IntStream.range(0, width)
                    .mapToObj(
                        k ->
                            Integer.toString(
                                k > 0
                                    ? random.nextInt(-side, side + 1)
                                    : leads == 0 ? 1 : random.nextInt(leads)))
                    .toArray(String[]::new))
        .limit(count)
        .toList();
  }

  private static PointSet points(List<String[]> rows, int from) {
    PointSet.Builder builder = PointSet.builder(rows.getFirst().length - from);
    rows.forEach(row -> builder.addExact(Arrays.copyOfRange(row, from, row.length)));
    return builder.build();
  }

  /** The rows that are not linear, without 1 0 ... 0, which cddlib prints by rules of its own. */
  private static List<String> proper(Stream<Rational[]> rows) {
    return rows.filter(row -> Stream.of(row).skip(1).anyMatch(cell -> cell.signum() != 0))
        .map(row -> Arrays.toString(IntegerMatrix.primitive(row)))
        .sorted()
        .toList();
  }

  private static Rational[] parsed(String[] row) {
    return Stream.of(row).map(Rational::parse).toArray(Rational[]::new);
  }

  /**
   * Where there are lines or equations, the other rows are not unique, so those that are tight on
   * each stand for it.
   */
  private static Set<List<Integer>> incidences(Stream<Rational[]> found, List<String[]> given) {
    return found
        .map(
            row ->
                given.stream()
                    .map(
                        other ->
                            IntegerMatrix.dot(
                                    Rational.toIntegers(row), Rational.toIntegers(parsed(other)))
                                .signum())
                    .toList())
        .collect(Collectors.toSet());
  }

  private static boolean converts(Random random, int width, boolean inequalities) {
    List<String[]> given = rows(random, 2 + random.nextInt(22), width, inequalities ? 4 : 2);
    given.getFirst()[0] = "1";
    int[] linear =
        random.nextInt(4) == 0 && (inequalities || given.get(1)[0].equals("0"))
            ? new int[] {1}
            : new int[0];
    Representation ours =
        inequalities
            ? Polyhedra.generators(points(given, 0), linear, OPTIONS)
            : Polyhedra.inequalities(points(given, 0), linear, OPTIONS);
    List<Rational[]> own =
        IntStream.range(0, ours.rows())
            .mapToObj(
                row ->
                    parsed(
                        Stream.of(ours.integerRow(row))
                            .map(String::valueOf)
                            .toArray(String[]::new)))
            .toList();
    CddFile theirs = cddlib(inequalities, linear, given);
    // Only a facet that holds a point counts; a point is itself, and a ray holds none.
    List<Rational[]> finite =
        theirs.rows().stream()
            .map(PolyhedronDifferential::parsed)
            .filter(
                row ->
                    inequalities
                        || given.stream()
                            .anyMatch(
                                point ->
                                    !point[0].equals("0")
                                        && IntegerMatrix.dot(
                                                    Rational.toIntegers(row),
                                                    Rational.toIntegers(parsed(point)))
                                                .signum()
                                            == 0))
            .toList();
    return ours.linearity() == theirs.linearity().length
        && own.size() == finite.size()
        && (ours.linearity() > 0
            ? incidences(own.stream(), given).equals(incidences(finite.stream(), given))
            : proper(own.stream()).equals(proper(finite.stream())));
  }

  private static boolean overlaps(Random random, int width) {
    List<String[]> first = rows(random, 1 + random.nextInt(12), width, 0);
    List<String[]> second = rows(random, 1 + random.nextInt(12), width, 0);
    CddFile one = cddlib(false, new int[0], first);
    CddFile other = cddlib(false, new int[0], second);
    int[] linear =
        IntStream.concat(
                IntStream.of(one.linearity()),
                IntStream.of(other.linearity()).map(row -> row + one.rows().size()))
            .toArray();
    List<String[]> planes = Stream.concat(one.rows().stream(), other.rows().stream()).toList();
    // Where all planes pass through the origin, cddlib leaves that point out.
    String[] trivial =
        IntStream.range(0, width).mapToObj(k -> k == 0 ? "1" : "0").toArray(String[]::new);
    List<String[]> corners =
        cddlib(true, linear, Stream.concat(planes.stream(), Stream.<String[]>of(trivial)).toList())
            .rows();
    HullOverlap ours = Hyperhull.overlap(points(first, 1), points(second, 1), OPTIONS);
    double volume =
        corners.isEmpty()
            ? 0
            : Hyperhull.volume(points(corners, 1), OPTIONS.toBuilder().exact(true).build())
                .volume();
    Set<String> expected =
        corners.stream()
            .map(
                row ->
                    Arrays.toString(
                        Stream.of(parsed(row)).skip(1).mapToDouble(Rational::toDouble).toArray()))
            .collect(Collectors.toSet());
    return Math.abs(ours.volume() - volume) <= 1e-11 * volume
        && expected.equals(
            Stream.of(ours.corners()).map(Arrays::toString).collect(Collectors.toSet()));
  }

  private static CddFile cddlib(boolean inequalities, int[] linear, List<String[]> rows) {
    String input =
        CddFile.opening(inequalities, linear, rows.size(), rows.getFirst().length, "rational")
            + rows.stream().map(row -> String.join(" ", row) + "\n").collect(Collectors.joining())
            + "end\n";
    try {
      Process cdd =
          new ProcessBuilder("cddexec_gmp", "--rep")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (OutputStream in = cdd.getOutputStream()) {
        in.write(input.getBytes(StandardCharsets.US_ASCII));
      }
      String output = new String(cdd.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
      return CddFile.read(
          new Tokens(
              new TextInput(
                  new StringReader(output.substring(output.lastIndexOf("-representation") - 1)),
                  0)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
