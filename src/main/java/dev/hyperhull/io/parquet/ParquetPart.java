package dev.hyperhull.io.parquet;

import dev.hardwood.HardwoodContext;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.metadata.SchemaElement;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.ColumnSchema;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.source.TemporaryFolder;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** One Parquet file, of which only the wanted columns are decoded. */
final class ParquetPart implements Closeable {
  /** The values in one batch over all columns: 2 MiB as float64. */
  private static final long BATCH_CELLS = 1 << 18;

  /** About the most that the decoder holds for one column: eight pages of 1 MiB. */
  private static final long COLUMN_BYTES = 8 << 20;

  /** Where all open columns would hold more than this, they go through a {@link ColumnSpool}. */
  private static final long OPEN_BYTES = 96 << 20;

  /** The mapped pages are given back each time about this many bytes have been read. */
  private static final long RELEASE_BYTES = 16 << 20;

  private final MappedFile mapped;
  private final ParquetFileReader file;
  final ParquetColumns columns;
  private final long rowsPerRelease;
  private final List<AutoCloseable> resources = new ArrayList<>();
  private final List<NumberCursor> cursors = new ArrayList<>();
  private @Nullable RowReader others;
  private long row;

  /** Takes the list in which the user has named columns. */
  ParquetPart(Path path, String named, HardwoodContext context) throws IOException {
    mapped = new MappedFile(path);
    ParquetFileReader plain = ParquetFileReader.open(mapped, context);
    file = withoutDots(plain, context);
    columns =
        new ParquetColumns(
            file,
            Objects.requireNonNullElse(plain.getFileMetaData().keyValueMetadata(), Map.of()),
            named);
    rowsPerRelease = Math.max(1, (long) ((double) rows() * RELEASE_BYTES / mapped.length()));
  }

  private ParquetFileReader withoutDots(ParquetFileReader plain, HardwoodContext context)
      throws IOException {
    List<String> dotted =
        plain.getFileMetaData().schema().stream()
            .skip(1)
            .map(SchemaElement::name)
            .filter(name -> name.contains("."))
            .toList();
    if (dotted.isEmpty()) {
      return plain;
    }
    mapped.hideDots(dotted);
    ParquetFileReader renamed = ParquetFileReader.open(mapped, context);
    // The bytes of a very short name might by chance be those of a number.
    if (!layout(plain).equals(layout(renamed))) {
      throw new Refusal(
          "its column "
              + Refusal.quote(dotted.getFirst())
              + " cannot be read under a name with a dot; rename it");
    }
    return renamed;
  }

  private static List<Long> layout(ParquetFileReader reader) {
    List<Long> numbers = new ArrayList<>(List.of(reader.getFileMetaData().numRows()));
    for (RowGroup group : reader.getFileMetaData().rowGroups()) {
      numbers.add(group.numRows());
      for (var column : group.columns()) {
        var chunk = column.metaData();
        Collections.addAll(
            numbers,
            chunk.numValues(),
            chunk.totalCompressedSize(),
            chunk.dataPageOffset(),
            chunk.dictionaryPageOffset());
      }
    }
    return numbers;
  }

  Schema schema() {
    return columns.schema();
  }

  long rows() {
    return file.getFileMetaData().numRows();
  }

  /**
   * Starts to decode some columns, and returns a cursor for each that holds numbers. The others get
   * null, and are asked for through {@link #value}.
   */
  @Nullable NumberCursor[] open(int... places) throws IOException {
    List<ParquetColumns.Column> chosen =
        Arrays.stream(places).mapToObj(columns.columns::get).toList();
    List<ColumnSchema> wanted =
        chosen.stream().flatMap(column -> column.leaves().stream()).toList();
    long cells = 0;
    long bytes = 0;
    for (ColumnSchema leaf : wanted) {
      long stored = 0;
      for (RowGroup group : file.getFileMetaData().rowGroups()) {
        var chunk = group.columns().get(leaf.columnIndex()).metaData();
        refuseCodec(chunk.codec());
        cells += chunk.numValues();
        stored += Math.max(chunk.totalUncompressedSize(), chunk.numValues() * Float.BYTES);
      }
      bytes += Math.min(stored, COLUMN_BYTES);
    }
    int batchRows = Math.clamp(BATCH_CELLS / Math.max(1, cells / Math.max(1, rows())), 16, 1 << 14);
    ColumnSpool spool = bytes > OPEN_BYTES ? keep(new ColumnSpool()) : null;
    @Nullable NumberCursor[] opened = new NumberCursor[places.length];
    List<String> rest = new ArrayList<>();
    for (int i = 0; i < opened.length; i++) {
      List<ColumnSchema> own = chosen.get(i).leaves();
      Schema.Kind kind = chosen.get(i).kind();
      if (kind == Schema.Kind.VECTORS
          || (kind != Schema.Kind.TEXT
              && own.size() == 1
              && own.getFirst().maxRepetitionLevel() == 0
              && ParquetColumns.codec(own.getFirst()).isNumber())) {
        boolean packs = kind != Schema.Kind.VECTORS && ParquetColumns.codec(own.getFirst()).packs();
        NumberCursor cursor = cursor(own, batchRows, packs ? spool : null);
        cursors.add(cursor);
        opened[i] = cursor;
      } else {
        rest.add(chosen.get(i).stored());
      }
    }
    if (!rest.isEmpty()) {
      others =
          keep(
              file.buildRowReader()
                  .projection(ColumnProjection.columns(rest.toArray(String[]::new)))
                  .build());
    }
    return opened;
  }

  private static void refuseCodec(CompressionCodec codec) throws Refusal {
    if (codec == CompressionCodec.BROTLI || codec == CompressionCodec.LZO) {
      throw new Refusal(
          "it is Parquet compressed with "
              + codec
              + "; write it with Snappy, Zstandard, LZ4 or gzip");
    }
    if (codec == CompressionCodec.SNAPPY || codec == CompressionCodec.ZSTD) {
      // Their libraries unpack native code there.
      TemporaryFolder.require();
    }
  }

  private NumberCursor cursor(List<ColumnSchema> own, int batchRows, @Nullable ColumnSpool spool)
      throws IOException {
    if (spool != null) {
      NumberCursor copy =
          spool.add(new NumberCursor.Decoded(file, own.getFirst(), 1 << 14), rows());
      mapped.release();
      return copy;
    }
    List<NumberCursor> members =
        own.stream()
            .<NumberCursor>map(leaf -> keep(new NumberCursor.Decoded(file, leaf, batchRows)))
            .toList();
    return members.size() == 1 ? members.getFirst() : new SparkVectorCursor(members);
  }

  private <T extends AutoCloseable> T keep(T resource) {
    resources.add(resource);
    return resource;
  }

  boolean advance() throws IOException {
    if (row >= rows()) {
      return false;
    }
    if (++row % rowsPerRelease == 0) {
      mapped.release();
    }
    for (NumberCursor cursor : cursors) {
      cursor.next();
    }
    if (others != null) {
      if (!others.hasNext()) {
        throw new EOFException();
      }
      others.next();
    }
    return true;
  }

  /** A cell of a column that has no cursor, or null. */
  @Nullable Object value(int column) {
    String name = columns.columns.get(column).stored();
    RowReader reader = Objects.requireNonNull(others);
    try {
      return reader.isNull(name) ? null : reader.getValue(name);
    } catch (DateTimeException | ArithmeticException outOfRange) {
      // Java's types lack some stored times, such as 24:00.
      return reader.getRawValue(name);
    }
  }

  @Override
  public void close() throws IOException {
    CloseHelper.quietCloseAll(resources);
    file.close();
  }
}
