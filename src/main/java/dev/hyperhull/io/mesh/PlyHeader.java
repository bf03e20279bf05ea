package dev.hyperhull.io.mesh;

import dev.hyperhull.io.source.NumberType;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The header of a PLY file.
 *
 * @param order the byte order of the data; null if they are text
 * @param before the elements that come before the vertices
 * @param lines the lines of the header
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> before, Element vertices, int lines) {
  private static final int MAX_BYTES = 1 << 20;

  /** A number, or with a type for its length a list of numbers. */
  record Property(String name, NumberType type, @Nullable NumberType length) {}

  record Element(String name, long count, List<Property> properties) {}

  /** The next byte or character, or -1. */
  interface Source {
    int read() throws IOException;
  }

  /** Reads the header's lines, which end with {@code lineEnd} and perhaps blanks before it. */
  static PlyHeader read(Source in, char lineEnd) throws IOException {
    List<String> lines = lines(in, lineEnd);
    List<Element> elements = new ArrayList<>();
    String format = "";
    for (int line = 1; line < lines.size(); line++) {
      String[] words = lines.get(line).split("\\s+", -1);
      if (words[0].equals("format") && words.length == 3) {
        format = words[1];
      } else if (words[0].equals("element") && words.length == 3 && Tokens.isCount(words[2])) {
        elements.add(new Element(words[1], Long.parseLong(words[2]), new ArrayList<>()));
      } else if (words[0].equals("property")
          && !elements.isEmpty()
          && words.length > 2
          && words.length == (words[1].equals("list") ? 5 : 3)) {
        elements
            .getLast()
            .properties
            .add(
                new Property(
                    words[words.length - 1],
                    type(words[words.length - 2]),
                    words.length == 5 ? type(words[2]) : null));
      } else if (words[0].matches("format|element|property")) {
        throw new Refusal(
            "line "
                + (line + 1)
                + " is no line of a PLY header: "
                + Refusal.quote(lines.get(line)));
      }
    }
    int index = elements.stream().map(Element::name).toList().indexOf("vertex");
    if (index < 0
        || elements.get(index).properties.stream().allMatch(property -> property.length != null)) {
      throw new Refusal("its PLY header declares no vertices with coordinates");
    }
    ByteOrder order =
        switch (format) {
          case "ascii" -> null;
          case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
          case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
          default -> throw new Refusal("its PLY header gives no known format");
        };
    return new PlyHeader(order, elements.subList(0, index), elements.get(index), lines.size());
  }

  private static List<String> lines(Source in, char lineEnd) throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int bytes = 0; lines.isEmpty() || !lines.getLast().equals("end_header"); bytes++) {
      int next = in.read();
      if (next < 0 || bytes == MAX_BYTES) {
        throw new Refusal("its PLY header has no end_header line within " + MAX_BYTES + " bytes");
      }
      if (next == lineEnd) {
        lines.add(line.toString().strip());
        line.setLength(0);
      } else {
        line.append((char) next);
      }
    }
    return lines;
  }

  private static NumberType type(String name) throws Refusal {
    return switch (name) {
      case "char", "int8" -> new NumberType('i', 1);
      case "uchar", "uint8" -> new NumberType('u', 1);
      case "short", "int16" -> new NumberType('i', 2);
      case "ushort", "uint16" -> new NumberType('u', 2);
      case "int", "int32" -> new NumberType('i', 4);
      case "uint", "uint32" -> new NumberType('u', 4);
      case "long", "int64" -> new NumberType('i', 8);
      case "ulong", "uint64" -> new NumberType('u', 8);
      case "float", "float32" -> NumberType.FLOAT32;
      case "double", "float64" -> new NumberType('f', 8);
      default -> throw new Refusal("its PLY header has the unknown type " + Refusal.quote(name));
    };
  }

  /** The vertices' properties that are single numbers. */
  List<Property> columns() {
    return vertices.properties.stream().filter(property -> property.length == null).toList();
  }

  /** Coordinates in the order x, y, z, whichever the file has. */
  int[] inOrder(int[] coordinates) {
    List<Property> columns = columns();
    return Arrays.stream(coordinates)
        .boxed()
        .sorted(
            Comparator.comparing(
                column ->
                    columns.get(column).name.matches("[xyzXYZ]")
                        ? columns.get(column).name.toLowerCase(Locale.ROOT)
                        : "~"))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Only x, y and z are coordinates unless the user chooses others. */
  Schema schema() {
    List<String> names = columns().stream().map(Property::name).toList();
    return new Schema(
        names,
        names.stream()
            .map(name -> name.matches("[xyzXYZ]") ? Schema.Kind.NUMBERS : Schema.Kind.INDEX)
            .toList(),
        false,
        ',');
  }
}
