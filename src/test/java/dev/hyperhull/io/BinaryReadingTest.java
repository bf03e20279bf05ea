package dev.hyperhull.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.io.array.NpyHeader;
import dev.hyperhull.runtime.memory.PointStore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BinaryReadingTest {
  static Stream<Path> forms() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("native-test-data/forms"))) {
      return files
          .filter(file -> !file.toString().endsWith(".vertices"))
          .sorted()
          .toList()
          .stream();
    }
  }

  static Stream<Path> refused() throws IOException {
    return Files.list(Path.of("native-test-data/refused"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesOneAnswerFromAFileAndFromAStream(Path file) throws IOException {
    long[] expected =
        Files.readAllLines(file.resolveSibling("forms.vertices")).stream()
            .flatMap(line -> Arrays.stream(line.split(" ")))
            .mapToLong(Long::parseLong)
            .toArray();
    try (Table table = PointReader.read(file, ReadOptions.defaults());
        PointReader stream =
            PointReader.open(
                Files.newInputStream(file),
                file.toString(),
                ReadOptions.builder().exact(true).build());
        Table streamed = stream.readAll()) {
      assertArrayEquals(
          expected, Hyperhull.vertices(table.points(), HullOptions.defaults()).vertices());
      assertArrayEquals(
          expected,
          Hyperhull.vertices(streamed.points(), HullOptions.builder().exact(true).build())
              .vertices());
    }
  }

  @ParameterizedTest
  @MethodSource("refused")
  void badFilesAreRefusedByNameAndLeakNothing(Path file) {
    long before = PointStore.liveBytes();
    assertTrue(
        assertThrows(InputException.class, () -> PointReader.read(file, ReadOptions.defaults()))
            .getMessage()
            .startsWith(file.toString()));
    assertEquals(before, PointStore.liveBytes());
  }

  private static Table npy(int version, String type, String hex) throws IOException {
    byte[] header =
        ("{'descr': '" + type + "', 'fortran_order': False, 'shape': (1,), }\n")
            .getBytes(StandardCharsets.US_ASCII);
    ByteBuffer file = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    file.put(NpyHeader.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put((byte) version)
        .put((byte) 0)
        .putShort((short) header.length);
    file.put(new byte[version == 1 ? 0 : 2]).put(header).put(HexFormat.of().parseHex(hex));
    try (PointReader reader =
        PointReader.open(
            new ByteArrayInputStream(file.array(), 0, file.position()),
            "in",
            ReadOptions.builder().exact(true).build())) {
      return reader.readAll();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,|b1,01,1",
    "1,|i1,ff,-1",
    "1,|u1,ff,255",
    "2,<i2,feff,-2",
    "3,>u2,fffe,65534",
    "1,>i4,fffffffd,-3",
    "1,<u4,ffffffff,4294967295",
    "1,<i8,0100000000002000,9007199254740993",
    "1,<u8,ffffffffffffffff,18446744073709551615",
    "1,<f2,00be,-3/2",
    "1,>f4,3dcccccd,13421773/134217728",
    "1,>f8,3fd0000000000000,1/4"
  })
  void everyNpyTypeKeepsItsExactValue(int version, String type, String hex, String expected)
      throws IOException {
    try (Table table = npy(version, type, hex)) {
      assertEquals(expected, table.points().fraction(0, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "|O,8004,only integers",
    "<c8,0000000000000000,only integers",
    "<f4,0000c07f,row 0",
    "<f4,00,claims",
    "<i2,00000000,claims"
  })
  void picklesAndDamageAreRefused(String type, String hex, String words) {
    assertTrue(
        assertThrows(InputException.class, () -> npy(1, type, hex)).getMessage().contains(words));
  }
}
