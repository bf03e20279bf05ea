package dev.hyperhull.io;

import static dev.hyperhull.io.Reading.assertRefused;
import static dev.hyperhull.io.Reading.bytes;
import static dev.hyperhull.io.Reading.read;
import static dev.hyperhull.io.Reading.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.io.array.NpyWriter;
import dev.hyperhull.io.source.ShortestDecimal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BinaryFormatsTest {
  @TempDir Path folder;

  private static byte[] written(ByteBuffer buffer) {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private Table fromFile(String name, byte[] bytes) throws IOException {
    return PointReader.read(
        Files.write(folder.resolve(name), bytes), ReadOptions.builder().keepCells(true).build());
  }

  static Stream<Path> samples() throws IOException {
    return Files.list(Path.of("native-test-data/formats")).sorted();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everySampleHoldsTheSameSixPoints(Path file) throws IOException {
    assertEquals(
        "[0,0,0][4,0,0][1,1,1][0,4,0][0.5,0.25,0.5][0,0,4]",
        values(PointReader.read(file, ReadOptions.defaults())));
  }

  private static byte[] ply(ByteOrder order, long count) {
    String format = order == ByteOrder.BIG_ENDIAN ? "binary_big_endian" : "binary_little_endian";
    ByteBuffer file = ByteBuffer.allocate(500).order(order);
    file.put(
        bytes(
            "ply\nformat "
                + format
                + " 1.0\n"
                + "comment c\n"
                + "element face 1\n"
                + "property list uchar int corners\n"
                + "element vertex "
                + count
                + "\n"
                + "property uchar red\n"
                + "property float x\n"
                + "property double y\n"
                + "property short z\n"
                + "end_header\n"));
    file.put((byte) 2).putInt(0).putInt(1);
    file.put((byte) 200).putFloat(0.1f).putDouble(2).putShort((short) -3);
    return written(file.put((byte) 9).putFloat(4).putDouble(5).putShort((short) 6));
  }

  @Test
  void plyInEitherByteOrder() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      Table table = fromFile("in", ply(order, 2));
      assertEquals(List.of("200", "0.1", "2.0", "-3"), table.cells(0));
      assertEquals("[" + (double) 0.1f + ",2,-3][4,5,6]", values(table));
      assertEquals(
          "[200][9]", values(read("in", ply(order, 2), ReadOptions.builder().columns("red"))));
      assertRefused("ends after 2", "in", ply(order, 1L << 40), ReadOptions.builder());
    }
  }

  private static byte[] stl(int count) {
    ByteBuffer file =
        ByteBuffer.allocate(134)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(bytes("solid, as some binary files say"));
    file.position(80).putInt(count);
    IntStream.range(-2, 10).forEach(file::putFloat);
    return file.array();
  }

  @Test
  void binaryStlIsToldByItsSizeOrItsName() throws IOException {
    assertEquals("[1,2,3][4,5,6][7,8,9]", values(fromFile("part", stl(1))));
    assertEquals("[1,2,3][4,5,6][7,8,9]", values(read("PART.STL", stl(1), ReadOptions.builder())));
    assertRefused("declares 2 triangles, and has 1", "in.stl", stl(2), ReadOptions.builder());
    assertRefused("declares 0 triangles, and has more", "in.stl", stl(0), ReadOptions.builder());
  }

  @Test
  void aFalseSizeIsBadInputAndNoLackOfMemory() {
    Map.of(
            "in.ply",
            ply(ByteOrder.BIG_ENDIAN, 1L << 40),
            "in.stl",
            stl(-1),
            "in.off",
            bytes("OFF\n99999999999 0 0\n1 2 3\n"),
            "in.vec",
            bytes("99999999999 2\na 1 2\n"))
        .forEach(
            (name, bytes) -> {
              InputException refusal =
                  assertThrows(InputException.class, () -> fromFile(name, bytes));
              assertTrue(
                  refusal.getMessage().contains("bytes cannot hold") && !refusal.outOfMemory(),
                  refusal.getMessage());
            });
  }

  @ParameterizedTest
  @CsvSource({
    "in.bvecs, 02000000ff01020000000203, '[255,1][2,3]'",
    "in.ivecs, 01000000feffffff0100000007000000, [-2][7]"
  })
  void vectorsOfBytesAndIntegers(String name, String hex, String expected) throws IOException {
    assertEquals(expected, values(read(name, HexFormat.of().parseHex(hex), ReadOptions.builder())));
  }

  private static byte[] npy(int columns, double... cells) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NpyWriter array = new NpyWriter(out, cells.length / columns, columns);
    for (int at = 0; at < cells.length; at += columns) {
      array.write(Arrays.copyOfRange(cells, at, at + columns));
    }
    return out.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (String name : new TreeSet<>(members.keySet())) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(members.get(name));
      }
    }
    return out.toByteArray();
  }

  @Test
  void anArchiveGivesItsOnlyTableOfNumbers() throws IOException {
    byte[] points = npy(2, 1, 2, 3, 4);
    assertEquals("[1,2][3,4]", values(fromFile("in.npz", zip(Map.of("arr_0.npy", points)))));
    assertEquals(
        "[1,2][3,4]",
        values(
            read(
                "in", zip(Map.of("a.npy", npy(1, 0, 1), "x.npy", points)), ReadOptions.builder())));
    assertRefused(
        "'a.npy', 'b.npy'; pipe",
        "in",
        zip(Map.of("a.npy", points, "b.npy", points)),
        ReadOptions.builder());
    assertRefused(
        "claims 2 rows",
        "in",
        zip(Map.of("a.npy", Arrays.copyOf(points, points.length - 8))),
        ReadOptions.builder());
    assertRefused(
        "sparse",
        "in",
        zip(Map.of("format.npy", points, "shape.npy", points)),
        ReadOptions.builder());
    assertRefused("Excel", "in", zip(Map.of("xl/workbook.xml", points)), ReadOptions.builder());
    assertRefused("unzip -p", "in", zip(Map.of("a.csv", points)), ReadOptions.builder());
  }

  @ParameterizedTest
  @CsvSource({
    "fd377a585a000004, xzcat",
    "28b52ffd2400, zstdcat",
    "425a6839314159265359, bzcat",
    "d0cf11e0a1b11ae1, Excel",
    "894844460d0a1a0a, HDF5",
    "3120320a6120cdcccc3d0000803f0a, word2vec's binary"
  })
  void otherFormatsAreRefusedByName(String hex, String words) {
    assertRefused(words, "in", HexFormat.of().parseHex(hex), ReadOptions.builder());
  }

  @Test
  void everyFloat16PrintsShortAndReadsBack() {
    for (short bits = 0; bits < 0x7c00; bits++) {
      String text = ShortestDecimal.of(Float.float16ToFloat(bits), Short.BYTES);
      assertEquals(bits, Float.floatToFloat16(Float.parseFloat(text)));
    }
    assertEquals(
        "0.1", ShortestDecimal.of(Float.float16ToFloat(Float.floatToFloat16(0.1f)), Short.BYTES));
  }

  @ParameterizedTest
  @CsvSource({
    "pandas-named-index.parquet,, x y",
    "dask-index.parquet,, x y",
    "embedding-only.parquet,, emb[0] emb[1]",
    "embedding-id.parquet,, emb[0] emb[1]",
    "spark-ml-vector.parquet, features, features[0] features[1] features[2] features[3]",
    "unused-time-column.parquet,, x y",
    "parts,, x y"
  })
  void parquetAsOtherToolsWriteIt(String name, String columns, String names) throws IOException {
    ReadOptions.Builder options = ReadOptions.builder().keepCells(true);
    try (Table table =
        PointReader.read(
            Path.of("native-test-data/parquet", name),
            (columns == null ? options : options.columns(columns)).build())) {
      assertEquals(names, String.join(" ", table.coordinateNames()));
      assertArrayEquals(
          new long[] {0, 1, 4},
          Hyperhull.vertices(table.points(), HullOptions.defaults()).vertices());
    }
  }

  @Test
  void partsFollowTheNumbersInTheirNamesAndMustAgree() throws IOException {
    Path samples = Path.of("native-test-data/parquet");
    assertTrue(
        assertThrows(InputException.class, () -> PointReader.read(folder, ReadOptions.defaults()))
            .getMessage()
            .contains("no Parquet parts"));
    Files.copy(samples.resolve("parts/part-00000.parquet"), folder.resolve("part.9.parquet"));
    Files.copy(samples.resolve("parts/part-00001.parquet"), folder.resolve("part.10.parquet"));
    Files.writeString(folder.resolve(".part.9.parquet.crc"), "");
    assertEquals(
        values(PointReader.read(samples.resolve("parts"), ReadOptions.defaults())),
        values(PointReader.read(folder, ReadOptions.defaults())));
    Files.copy(samples.resolve("embedding-only.parquet"), folder.resolve("part.11.parquet"));
    assertTrue(
        assertThrows(InputException.class, () -> PointReader.read(folder, ReadOptions.defaults()))
            .getMessage()
            .contains("'part.11.parquet' has other columns"));
    assertRefused(
        "Snappy",
        "in",
        Files.readAllBytes(samples.resolve("brotli.parquet")),
        ReadOptions.builder());
  }
}
