package dev.hyperhull.io.parquet;

import dev.hardwood.HardwoodContext;
import dev.hardwood.metadata.PhysicalType;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** The columns of one or more Parquet files, decoded by Hardwood. */
public final class ParquetSource implements RowSource {
  private final List<Path> paths;
  private final HardwoodContext context;
  private final String named;
  private final Schema fields;
  private final BitSet truths = new BitSet();
  private final long rows;
  private Schema schema;

  /** The file's columns that are decoded, and by column of the file their place in that list. */
  private int[] wanted = {};

  private int[] slots = {};

  /** By column of the file, the length of its vectors if they are chosen, and else 0. */
  private int[] widths = {};

  /** By column of the schema, its place within its vector. */
  private int[] entries = {};

  private @Nullable ParquetPart part;
  private @Nullable NumberCursor[] cursors = {};
  private int nextPart;
  private long row = -1;

  /** Hardwood reports its choice of code at level INFO, unless the application has set a level. */
  private static final class Log {
    static final Logger HARDWOOD = Logger.getLogger("dev.hardwood");

    static void silence() {
      if (HARDWOOD.getLevel() == null) {
        HARDWOOD.setLevel(Level.SEVERE);
      }
    }
  }

  private interface Step<T> {
    T run() throws IOException;
  }

  private ParquetSource(
      List<Path> paths, @Nullable String columns, List<String> notes, HardwoodContext context)
      throws IOException {
    this.paths = paths;
    this.context = context;
    named = Objects.requireNonNullElse(columns, "");
    long total;
    Schema stored;
    int[] empty;
    try (ParquetPart first = new ParquetPart(paths.getFirst(), named, context)) {
      stored = first.schema();
      total = first.rows();
      empty = RowLists.at(RowLists.upTo(stored.size()), first.columns::isEmpty);
      for (int column : stored.columns(Schema.Kind.NUMBERS)) {
        truths.set(
            column,
            first.columns.columns.get(column).leaves().getFirst().type() == PhysicalType.BOOLEAN);
      }
      if (columns == null && !first.columns.unused.isEmpty()) {
        notes.add(
            "the members of its structs are left out; --columns takes them by names such as "
                + Refusal.quote(first.columns.unused.getFirst()));
      }
    }
    for (Path path : paths.subList(1, paths.size())) {
      try (ParquetPart other = new ParquetPart(path, named, context)) {
        Schema own = other.schema();
        if (!own.names().equals(stored.names())
            || (other.rows() > 0 && !own.kinds().equals(stored.kinds()))) {
          throw new Refusal(
              "its part "
                  + Refusal.quote(String.valueOf(path.getFileName()))
                  + " has other columns than the first");
        }
        total += other.rows();
        int[] soFar = empty;
        empty = RowLists.at(soFar, i -> other.columns.isEmpty(soFar[i]));
      }
    }
    rows = total;
    List<Schema.Kind> kinds = new ArrayList<>(stored.kinds());
    Arrays.stream(empty)
        .filter(column -> rows > 0 && kinds.get(column) != Schema.Kind.TEXT)
        .forEach(column -> kinds.set(column, Schema.Kind.INDEX));
    fields = new Schema(stored.names(), kinds, true, ',');
    schema = fields;
  }

  /** Takes the list in which the user names the coordinates, if there is one. */
  public static RowSource open(List<Path> paths, @Nullable String columns, List<String> notes)
      throws IOException {
    if (ModuleLayer.boot().findModule("java.logging").isPresent()) {
      Log.silence();
    }
    HardwoodContext context = HardwoodContext.create();
    try {
      return guarded(() -> new ParquetSource(paths, columns, notes, context));
    } catch (IOException e) {
      context.close();
      throw e;
    }
  }

  /** Hardwood tells of a damaged file by unchecked exceptions. */
  private static <T> T guarded(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (RuntimeException e) {
      throw new Refusal("it cannot be read as Parquet: " + e.getMessage());
    }
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public long declaredRows() {
    return rows;
  }

  @Override
  public Schema choose(int[] coordinates, boolean labelsToo) throws IOException {
    widths = new int[fields.size()];
    for (int column : coordinates) {
      if (fields.kinds().get(column) == Schema.Kind.VECTORS) {
        widths[column] = guarded(() -> firstLength(column));
      }
    }
    schema = fields.spread(widths);
    entries = schema.entries();
    wanted = labelsToo ? RowLists.upTo(fields.size()) : coordinates;
    slots = new int[fields.size()];
    Arrays.fill(slots, -1);
    IntStream.range(0, wanted.length).forEach(slot -> slots[wanted[slot]] = slot);
    return schema;
  }

  /** The length of the first vector that is not null or empty. */
  private int firstLength(int column) throws IOException {
    for (Path path : paths) {
      try (ParquetPart one = new ParquetPart(path, named, context)) {
        NumberCursor cursor = Objects.requireNonNull(one.open(column)[0]);
        while (one.advance()) {
          if (cursor.size() > 0) {
            return cursor.size();
          }
        }
      }
    }
    throw new Refusal(fields.describe(column) + " holds no numbers");
  }

  @Override
  public boolean advance() throws IOException {
    return guarded(this::step);
  }

  private boolean step() throws IOException {
    while (part == null || !part.advance()) {
      CloseHelper.quietClose(part);
      part = null;
      if (nextPart == paths.size()) {
        return false;
      }
      part = new ParquetPart(paths.get(nextPart++), named, context);
      cursors = part.rows() > 0 ? part.open(wanted) : cursors;
    }
    row++;
    for (int slot = 0; slot < wanted.length; slot++) {
      int width = widths[wanted[slot]];
      NumberCursor cursor = cursors[slot];
      if (width > 0 && cursor != null && cursor.size() > 0 && cursor.size() != width) {
        throw fields.otherLength(place(), wanted[slot], cursor.size(), width);
      }
    }
    return true;
  }

  private @Nullable NumberCursor cursor(int column) {
    int slot = slots[schema.fileColumn(column)];
    return slot < 0 ? null : cursors[slot];
  }

  private static boolean has(NumberCursor cursor, int entry) {
    return entry < cursor.size() && !cursor.isNull(entry);
  }

  /** A cell that has no cursor: a label. */
  private @Nullable Object other(int column) {
    return slots[schema.fileColumn(column)] < 0
        ? null
        : Objects.requireNonNull(part).value(schema.fileColumn(column));
  }

  @Override
  public double number(int column) {
    NumberCursor cursor = cursor(column);
    return cursor != null && has(cursor, entries[column])
        ? cursor.value(entries[column])
        : Double.NaN;
  }

  @Override
  public boolean holdsTruths(int column) {
    return truths.get(schema.fileColumn(column));
  }

  @Override
  public String text(int column) {
    NumberCursor cursor = cursor(column);
    if (cursor == null) {
      return switch (other(column)) {
        case null -> "";
        case BigDecimal decimal -> decimal.toPlainString();
        case byte[] bytes -> new String(bytes, StandardCharsets.UTF_8);
        case Object value -> value.toString();
      };
    }
    if (schema.kinds().get(column) == Schema.Kind.VECTORS) {
      return IntStream.range(0, cursor.size())
          .mapToObj(entry -> text(cursor, entry))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return text(cursor, entries[column]);
  }

  private static String text(NumberCursor cursor, int entry) {
    return has(cursor, entry) ? cursor.text(entry) : "";
  }

  @Override
  public String exact(int column) {
    NumberCursor cursor = cursor(column);
    return cursor == null ? text(column) : cursor.exact(entries[column]);
  }

  @Override
  public String place() {
    return "row " + row;
  }

  @Override
  public void close() {
    CloseHelper.quietCloseAll(part, context);
  }
}
