package dev.hyperhull.io;

import dev.hyperhull.io.array.NpyHeader;
import dev.hyperhull.io.array.NpyRecords;
import dev.hyperhull.io.array.NpySource;
import dev.hyperhull.io.array.NpzArchive;
import dev.hyperhull.io.array.VecsSource;
import dev.hyperhull.io.excel.Workbook;
import dev.hyperhull.io.json.GeoJsonSource;
import dev.hyperhull.io.json.JsonSource;
import dev.hyperhull.io.mesh.ObjSource;
import dev.hyperhull.io.mesh.OffSource;
import dev.hyperhull.io.mesh.PlySource;
import dev.hyperhull.io.mesh.StlSource;
import dev.hyperhull.io.mesh.WktSource;
import dev.hyperhull.io.parquet.ParquetFolder;
import dev.hyperhull.io.parquet.ParquetSource;
import dev.hyperhull.io.polyhedra.CddSource;
import dev.hyperhull.io.polyhedra.QhullSource;
import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.NumberType;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.source.TemporaryFolder;
import dev.hyperhull.io.table.ArffSource;
import dev.hyperhull.io.table.TableOptions;
import dev.hyperhull.io.table.TableSource;
import dev.hyperhull.io.table.WordVectorSource;
import dev.hyperhull.io.text.TextDecoder;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.Tokens;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Unzips a stream, tells its format, opens the reader for that, and closes all that it opened. */
final class SourceOpener implements Closeable {
  private static final int BUFFER = 1 << 16;

  /** The bytes by which a format is told. */
  private static final int START_BYTES = 1024;

  /** The names of point clouds in text. */
  private static final Set<String> SCANS = Set.of("xyz", "xyzrgb", "xyzn", "xyzi", "pts");

  /** By the start of a class's name, the optional library that has it. */
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "tools.jackson",
          "tools.jackson.core:jackson-core",
          "de.siegmar",
          "de.siegmar:fastcsv",
          "ch.randelshofer",
          "ch.randelshofer:fastdoubleparser",
          "org.dhatim",
          "org.dhatim:fastexcel-reader",
          "dev.hardwood",
          "dev.hardwood:hardwood-core");

  private final String name;
  private final ReadOptions options;
  private final List<String> notes = new ArrayList<>();
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  private final CountedStream counted;
  private long bytesInAll;
  private InputStream in;

  /** The file, while the stream's bytes are its bytes. */
  private @Nullable Path file;

  SourceOpener(InputStream in, @Nullable Path file, String name, ReadOptions options) {
    counted = new CountedStream(in);
    this.in = counted;
    this.file = file;
    this.name = name;
    this.options = options;
    resources.push(in);
  }

  static SourceOpener of(Path file, ReadOptions options) throws InputException {
    if (Files.isDirectory(file)) {
      return new SourceOpener(InputStream.nullInputStream(), file, file.toString(), options);
    }
    try {
      boolean regular = Files.isRegularFile(file);
      InputStream in =
          regular || !Files.exists(file)
              ? Files.newInputStream(file)
              : new FileInputStream(file.toFile());
      return new SourceOpener(in, regular ? file : null, file.toString(), options);
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          new Refusal(
              e instanceof NoSuchFileException
                  ? "there is no such file"
                  : "it cannot be opened for reading"));
    }
  }

  String name() {
    return name;
  }

  List<String> notes() {
    return notes;
  }

  /** The bytes taken from the file or stream so far, before any unzipping. */
  long bytesRead() {
    return counted.count();
  }

  /** The size of the file, or 0 for a stream. */
  long bytesInAll() {
    return bytesInAll;
  }

  /** Any failure to read, with the file's name. */
  InputException named(IOException failure) {
    return new InputException(
        name,
        switch (failure) {
          case Refusal known -> known;
          case EOFException _ -> new Refusal("it is cut short");
          case CharacterCodingException _ ->
              new Refusal("it is not valid text in its encoding; see --encoding");
          default -> new Refusal("it cannot be read: " + failure.getMessage());
        });
  }

  /** A class that a reader needs and cannot load, as a failure that names its library. */
  InputException named(NoClassDefFoundError missing) {
    String type = String.valueOf(missing.getMessage()).replace('/', '.');
    String library =
        LIBRARIES.keySet().stream()
            .filter(type::startsWith)
            .findAny()
            .map(LIBRARIES::get)
            .orElseThrow(() -> missing);
    return named(
        new Refusal(
            "reading it needs the optional library "
                + library
                + " on the class path or module path"));
  }

  /**
   * Another opener of the same bytes, before this one has read any. A stream is copied to a file
   * for that.
   */
  SourceOpener twin() throws IOException {
    if (file == null) {
      file = onDisk();
      in = Files.newInputStream(file);
      resources.push(in);
    }
    return new SourceOpener(
        Files.isDirectory(file) ? InputStream.nullInputStream() : Files.newInputStream(file),
        file,
        name,
        options);
  }

  RowSource open() throws IOException {
    RowSource source =
        file != null && Files.isDirectory(file)
            ? ParquetSource.open(ParquetFolder.parts(file, notes), options.columns, notes)
            : detect();
    resources.push(source);
    return source;
  }

  private RowSource detect() throws IOException {
    bytesInAll = file == null ? 0 : Files.size(file);
    in = new BufferedInputStream(in, BUFFER);
    if (start().startsWith("\u001f\u008b\b")) {
      replaceStream(new GZIPInputStream(in, BUFFER));
    }
    String extension = FormatDetector.extension(name);
    long bytes = file == null ? -1 : Files.size(file);
    InputFormat format =
        options.format == InputFormat.AUTO
            ? FormatDetector.ofBytes(start(), extension, bytes)
            : options.format;
    return switch (format) {
      case NPY -> openNpy(bytes);
      case NPZ -> openNpz();
      case XLSX -> openWorkbook(onDisk());
      case FVECS -> new VecsSource(in, NumberType.FLOAT32);
      case IVECS -> new VecsSource(in, new NumberType('i', Integer.BYTES));
      case BVECS -> new VecsSource(in, new NumberType('u', 1));
      case PARQUET -> ParquetSource.open(List.of(onDisk()), options.columns, notes);
      case PLY ->
          PlySource.isBinary(start())
              ? PlySource.open(in, bytes)
              : openText(format, extension, bytes);
      case STL ->
          StlSource.isBinary(start(), bytes, true)
              ? StlSource.open(in, start(), bytes)
              : openText(format, extension, bytes);
      default -> openText(format, extension, bytes);
    };
  }

  private void replaceStream(InputStream inner) {
    in = new BufferedInputStream(inner, BUFFER);
    resources.push(in);
    file = null;
  }

  private RowSource openNpz() throws IOException {
    Path archive = onDisk();
    ZipFile zip = new ZipFile(archive.toFile());
    resources.push(zip);
    if (zip.getEntry("xl/workbook.xml") != null) {
      return openWorkbook(archive);
    }
    ZipEntry array = NpzArchive.points(zip, notes);
    replaceStream(zip.getInputStream(array));
    return openNpy(array.getSize());
  }

  private RowSource openWorkbook(Path archive) throws IOException {
    Workbook book = new Workbook(archive);
    resources.push(book);
    TextInput text = new TextInput(book.text(options.sheet, notes), options.skipLines);
    resources.push(text);
    return TableSource.open(
        text,
        new TableOptions(',', '.', options.header, options.columns, options.skipIncomplete),
        notes);
  }

  private RowSource openNpy(long bytes) throws IOException {
    NpyHeader header = NpyHeader.read(in);
    if (bytes >= 0) {
      header.requireBytes(bytes - header.length());
    }
    if (!header.fields().isEmpty()) {
      return new NpyRecords(header, in);
    }
    if (header.fortranOrder() && header.columns() > 1) {
      long offset = file == null ? 0 : header.length();
      return NpySource.byColumn(header, FileChannel.open(onDisk()), offset);
    }

    return NpySource.byRow(header, in);
  }

  private RowSource openText(InputFormat told, String extension, long bytes) throws IOException {
    TextInput text =
        new TextInput(TextDecoder.reader(in, options.charset, notes), options.skipLines);
    boolean table = options.separator != null || options.header != null;
    String named = Objects.requireNonNullElse(options.columns, "");
    return switch (told == InputFormat.AUTO
        ? FormatDetector.ofText(text, extension, table)
        : told) {
      case JSON ->
          told == InputFormat.AUTO && GeoJsonSource.recognises(text.opening(), extension, named)
              ? new GeoJsonSource(text, notes)
              : new JsonSource(text, extension.matches("jsonl|ndjson"), options.columns, notes);
      case GEOJSON -> new GeoJsonSource(text, notes);
      case WKT -> new WktSource(text, notes);
      case EXT -> new CddSource(new Tokens(text));
      case QHULL -> new QhullSource(text);
      case ARFF -> new ArffSource(text);
      case WORD2VEC -> new WordVectorSource(text, bytes);
      case PLY -> PlySource.open(text, bytes);
      case STL -> StlSource.open(text);
      case OBJ -> new ObjSource(text);
      case OFF -> new OffSource(text, bytes);
      default -> openTable(text, extension);
    };
  }

  private RowSource openTable(TextInput text, String extension) throws IOException {
    RowSource table = TableSource.open(text, options.table(), notes);
    int[] numbers = table.schema().columns(Schema.Kind.NUMBERS);
    if (options.columns == null && numbers.length > 3 && SCANS.contains(extension)) {
      notes.add(
          "warning: a scanner writes colours, normals or intensities after x, y and z, yet all "
              + numbers.length
              + " columns are coordinates; --columns "
              + (numbers[2] - numbers[0] == 2
                  ? (numbers[0] + 1) + "-" + (numbers[2] + 1)
                  : "with three names")
              + " takes the positions alone");
    }
    return table;
  }

  /** The stream's first bytes, one a character. They are left to be read. */
  private String start() throws IOException {
    in.mark(START_BYTES);
    byte[] start = in.readNBytes(START_BYTES);
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }

  /** The file itself, or a temporary copy of the rest of the stream, for formats that must seek. */
  private Path onDisk() throws IOException {
    if (file != null) {
      return file;
    }
    Path copy = TemporaryFolder.newFile();
    resources.push(() -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] buffer = new byte[BUFFER];
      long total = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        total += count;
        if (total > options.memoryLimit) {
          throw Limits.outOfMemory(options.memoryLimit);
        }
        out.write(buffer, 0, count);
      }
    }
    return copy;
  }

  @Override
  public void close() {
    // Nothing was written, so a failure to close loses nothing.
    CloseHelper.quietCloseAll(resources);
    resources.clear();
  }
}
