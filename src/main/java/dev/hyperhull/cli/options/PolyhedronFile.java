package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.Polyhedra;
import dev.hyperhull.Representation;
import dev.hyperhull.RowException;
import dev.hyperhull.cli.shell.CddText;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.InputFormat;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.polyhedra.CddFile;
import dev.hyperhull.io.polyhedra.CddSource;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.TextDecoder;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.Tokens;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.search.route.Goal;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file of cdd or lrs, with the ways to hand its rows to the library.
 *
 * @param name the file's name for messages
 */
public record PolyhedronFile(String name, CddFile rows) {
  /** The bytes by which such a file is told. */
  private static final int HEAD_BYTES = 1 << 13;

  /** A call of the library on rows, of which some are equations or lines. */
  public interface Job<T> {
    T run(PointSet rows, int[] linearity, HullOptions options);
  }

  public static PolyhedronFile read(String file, Terminal terminal) throws IOException {
    String name = InputOptions.name(file);
    if (Files.isDirectory(Path.of(file))) {
      throw new IOException(name + ": it is a folder");
    }
    try (InputStream in = open(file, terminal)) {
      return new PolyhedronFile(
          name,
          CddFile.read(
              new Tokens(new TextInput(TextDecoder.reader(in, null, new ArrayList<>()), 0))));
    } catch (Refusal | ZipException | EOFException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  private static InputStream open(String file, Terminal terminal) throws IOException {
    InputStream raw =
        file.equals(Terminal.STDIN) ? terminal.in() : Files.newInputStream(Path.of(file));
    return new BufferedInputStream(file.endsWith(".gz") ? new GZIPInputStream(raw) : raw);
  }

  /** The start of a file, which is left to be read; empty where looking would use it up. */
  private static String head(String file, Terminal terminal) throws IOException {
    boolean stdin = file.equals(Terminal.STDIN);
    if (stdin && terminal.in().markSupported()) {
      terminal.in().mark(HEAD_BYTES);
      byte[] head = terminal.in().readNBytes(HEAD_BYTES);
      terminal.in().reset();
      return new String(head, StandardCharsets.ISO_8859_1);
    }
    if (stdin || !Files.isRegularFile(Path.of(file))) {
      return "";
    }
    try (InputStream in = open(file, terminal)) {
      return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    } catch (IOException _) {
      // The reader that comes next says what is wrong with it.
      return "";
    }
  }

  /** Whether a file is one of cdd or lrs, by its name or its start. */
  public static boolean isOne(String file, Terminal terminal) throws IOException {
    return file.matches("(?s).*\\.(ine|ext)(\\.gz)?") || CddSource.recognises(head(file, terminal));
  }

  /** The corners of a file of inequalities; null for any other file, which is left to be read. */
  public static @Nullable Representation cornersOf(
      String file, HullOptions.Builder builder, Terminal terminal) throws IOException {
    String head = head(file, terminal);
    boolean named = file.endsWith(".ine") || file.endsWith(".ine.gz");
    if (!(named
        ? !head.contains("V-representation")
        : head.contains("H-representation") && CddSource.recognises(head))) {
      return null;
    }
    PolyhedronFile read = read(file, terminal);
    if (!read.rows.inequalities() && Files.isRegularFile(Path.of(file))) {
      return null;
    }
    HullOptions plain = builder.build();
    HullOptions.Builder exact =
        plain.toBuilder()
            .exact(false)
            .tolerance(Goal.DEFAULT_TOLERANCE)
            .maxVertices(Integer.MAX_VALUE);
    Representation corners = read.run(Polyhedra::generators, exact, terminal);
    if (!read.rows.inequalities()
        || corners.pointCount() == 0
        || corners.pointCount() < corners.rows()) {
      throw read.refusal(
          corners.rows() == 0
              ? "the set is empty"
              : "its inequalities do not bound a set; 'convert' prints its rays");
    }
    return corners;
  }

  /** Reads a file of points, or the corners of a bounded file of inequalities. */
  public static Table points(
      String file, @Nullable Representation corners, ReadOptions.Builder options, Terminal terminal)
      throws IOException {
    if (corners == null) {
      return InputOptions.read(file, options, terminal);
    }
    StringWriter text = new StringWriter();
    CddText.write(corners, true, 1, text);
    terminal.say(
        InputOptions.name(file)
            + ": its rows are taken to be its "
            + corners.rows()
            + " corners, in the order that 'convert' prints");
    try (PointReader reader =
        PointReader.open(
            new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.US_ASCII)),
            InputOptions.name(file),
            options.format(InputFormat.EXT).build())) {
      return reader.readAll();
    }
  }

  public IOException refusal(String problem) {
    return new IOException(name + ": " + problem);
  }

  /**
   * Runs a job. Rows that an option implies come first, so that they stand for any that repeat
   * them.
   */
  public <T> T run(Job<T> job, HullOptions.Builder builder, Terminal terminal) throws IOException {
    List<String[]> implied = rows.impliedRows();
    int[] linearity = Arrays.stream(rows.linearity()).map(row -> row + implied.size()).toArray();
    try (PointSet.Builder cells = PointSet.builder(rows.columns())) {
      implied.forEach(cells::addExact);
      rows.rows().forEach(row -> cells.addExact(fitted(row)));
      if (cells.rows() == 0) {
        cells.add(new double[rows.columns()]);
      }
      try (PointSet points = cells.build();
          ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        return job.run(points, linearity, builder.build());
      }
    } catch (RowException e) {
      throw refusal(rows.places().get(e.row() - implied.size()) + ": " + e.problem());
    } catch (IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** A row means the same at any scale, so one that is past float64 is scaled down. */
  private static String[] fitted(String[] row) {
    if (Arrays.stream(row)
        .allMatch(cell -> cell.length() < 300 && cell.indexOf('e') < 0 && cell.indexOf('E') < 0)) {
      return row;
    }
    List<Rational> cells = Arrays.stream(row).map(Rational::parse).toList();
    int exponent =
        cells.stream().filter(x -> x.signum() != 0).mapToInt(Rational::exponent).max().orElse(0);
    return exponent < Double.MAX_EXPONENT
        ? row
        : cells.stream()
            .map(cell -> cell.scalb(Double.MAX_EXPONENT - 1 - exponent).toString())
            .toArray(String[]::new);
  }
}
