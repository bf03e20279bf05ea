package dev.hyperhull.io.array;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.NumberType;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a .npy array of records, whose fields are numbers, vectors, text or dates. */
public final class NpyRecords implements RowSource {
  /** A name, a type, and perhaps the length of a vector. */
  private static final Pattern FIELD =
      Pattern.compile(
          "\\G\\s*\\(\\s*(?:'([^']*)'|\"([^\"]*)\")\\s*,\\s*['\"]([<>|=])(f[248]|[iu][1248]|b1|[SUV]\\d{1,6}|[Mm]8(?:\\[\\w+])?)['\"]"
              + "\\s*(?:,\\s*\\(\\s*([1-9]\\d{0,5})\\s*,\\s*\\)\\s*)?\\)\\s*,?\\s*");

  /**
   * One field of a record.
   *
   * @param type of each value, where the kind is NumPy's letter
   * @param length that of a vector, or 0 for one value
   */
  public record Field(String name, NumberType type, ByteOrder order, int offset, int length) {
    long end() {
      return offset + (long) type.bytes() * Math.max(1, length);
    }

    boolean isNumber() {
      return "fiub".indexOf(type.kind()) >= 0;
    }
  }

  private final NpyHeader header;
  private final InputStream in;
  private final List<Field> fields;
  private final ByteBuffer record;
  private Schema schema;
  private int[] entries = {};
  private long row = -1;

  /** The fields of a description, from just after its opening bracket. */
  static List<Field> fields(String description) throws Refusal {
    List<Field> fields = new ArrayList<>();
    Matcher match = FIELD.matcher(description);
    int end = 0;
    for (long offset = 0; match.find(); end = match.end()) {
      char kind = match.group(4).charAt(0);
      int size = Integer.parseInt(match.group(4).replaceAll("\\[.*|\\D", ""));
      Field field =
          new Field(
              match.group(1) == null ? match.group(2) : match.group(1),
              new NumberType(kind, kind == 'U' ? Integer.BYTES * size : size),
              match.group(3).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
              (int) offset,
              match.group(5) == null ? 0 : Integer.parseInt(match.group(5)));
      offset = field.end();
      if (offset > Limits.LINE_CHARS) {
        throw new Refusal("its records are longer than " + Limits.LINE_CHARS + " bytes");
      }
      fields.add(field);
    }
    if (!description.startsWith("]", end) || fields.isEmpty() || fields.getLast().end() == 0) {
      throw new Refusal(
          "its records have a field that is no number, vector, text or date, at "
              + Refusal.quote(description.substring(end))
              + "; leave that out, or give text a type such as 'U20'");
    }
    return fields;
  }

  public NpyRecords(NpyHeader header, InputStream in) {
    this.header = header;
    this.in = in;
    fields = header.fields().stream().filter(field -> field.type.kind() != 'V').toList();
    record = ByteBuffer.allocate(header.size());
    schema =
        new Schema(
            fields.stream().map(Field::name).toList(),
            fields.stream().map(NpyRecords::kind).toList(),
            true,
            ',');
  }

  /** A frame of pandas gives its index this name. */
  private static Schema.Kind kind(Field field) {
    if (!field.isNumber()) {
      return Schema.Kind.TEXT;
    }
    return field.length > 0
        ? Schema.Kind.VECTORS
        : field.name.equals("index") ? Schema.Kind.INDEX : Schema.Kind.NUMBERS;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Schema choose(int[] coordinates, boolean labelsToo) throws Refusal {
    int[] widths = new int[fields.size()];
    for (int column : coordinates) {
      widths[column] = fields.get(column).isNumber() ? fields.get(column).length : 0;
    }
    schema = schema.spread(widths);
    entries = schema.entries();
    return schema;
  }

  @Override
  public long declaredRows() {
    return header.rows();
  }

  @Override
  public boolean advance() throws IOException {
    boolean wanted = ++row < header.rows();
    int read = in.readNBytes(record.array(), 0, header.size());
    if (wanted ? read < header.size() : read > 0) {
      header.requireBytes(row * header.size() + read);
    }
    return wanted;
  }

  private Field field(int column) {
    Field field = fields.get(schema.fileColumn(column));
    record.order(field.order);
    return field;
  }

  private static int offset(Field field, int entry) {
    return field.offset + entry * field.type.bytes();
  }

  @Override
  public double number(int column) {
    Field field = field(column);
    return field.isNumber() ? field.type.value(record, offset(field, entries[column])) : Double.NaN;
  }

  @Override
  public String text(int column) {
    Field field = field(column);
    if (field.length == 0 || schema.kinds().get(column) == Schema.Kind.NUMBERS) {
      return text(field, entries[column]);
    }
    return IntStream.range(0, field.length)
        .mapToObj(entry -> text(field, entry))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** A date or a duration is shown as the count of its units. */
  private String text(Field field, int entry) {
    int at = offset(field, entry);
    if (field.type.kind() == 'S' || field.type.kind() == 'U') {
      boolean big = field.order == ByteOrder.BIG_ENDIAN;
      var wide = big ? StandardCharsets.UTF_32BE : StandardCharsets.UTF_32LE;
      return new String(
              record.array(),
              at,
              field.type.bytes(),
              field.type.kind() == 'U' ? wide : StandardCharsets.UTF_8)
          .replace("\0", "");
    }
    return field.isNumber() ? field.type.text(record, at) : Long.toString(record.getLong(at));
  }

  @Override
  public String exact(int column) {
    Field field = field(column);
    return field.type.exact(record, offset(field, entries[column]));
  }

  @Override
  public boolean holdsTruths(int column) {
    return field(column).type.kind() == 'b';
  }

  @Override
  public String place() {
    return "row " + row;
  }
}
