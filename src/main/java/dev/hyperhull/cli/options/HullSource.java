package dev.hyperhull.cli.options;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.Representation;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.hull.snapshot.SavedHull;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** What a command's POINTS turns out to be: a file of points, or a hull that was saved. */
public sealed interface HullSource extends AutoCloseable {
  /** Opens a file that may also hold inequalities, whose corners are then the points. */
  static HullSource open(
      String file, ReadOptions.Builder options, HullOptions.Builder builder, Terminal terminal)
      throws IOException {
    Representation corners = PolyhedronFile.cornersOf(file, builder, terminal);
    return corners == null
        ? open(file, options, terminal)
        : new Points(PolyhedronFile.points(file, corners, options, terminal));
  }

  static HullSource open(String file, ReadOptions.Builder options, Terminal terminal)
      throws IOException {
    boolean stdin = file.equals(Terminal.STDIN);
    if (!stdin && (Files.isDirectory(Path.of(file)) || !Files.isReadable(Path.of(file)))) {
      return new Points(InputOptions.read(file, options, terminal));
    }
    String name = InputOptions.name(file);
    try (InputStream in =
        new BufferedInputStream(stdin ? terminal.in() : new FileInputStream(file))) {
      in.mark(SavedHull.MAGIC.length());
      String start =
          new String(in.readNBytes(SavedHull.MAGIC.length()), StandardCharsets.ISO_8859_1);
      in.reset();
      if (start.equals(SavedHull.MAGIC) || (file.endsWith(".hull") && isDamaged(start))) {
        return new Saved(load(in, name), name);
      }
      // A pipe cannot be opened again, and some formats need the file itself.
      try (ProgressDisplay _ = new ProgressDisplay(terminal, options);
          PointReader reader =
              !stdin && Files.isRegularFile(Path.of(file))
                  ? InputOptions.open(file, options, terminal)
                  : PointReader.open(in, name, options.build())) {
        Table table = reader.readAll();
        InputOptions.sayNotes(file, reader, terminal);
        return new Points(table);
      }
    }
  }

  /**
   * Whether a file starts as a saved hull that was cut or altered. Points may have that name too.
   */
  private static boolean isDamaged(String start) {
    return start.isEmpty()
        || start.charAt(0) == SavedHull.MAGIC.charAt(0)
        || start.startsWith("HULL", 1);
  }

  private static Hull load(InputStream in, String name) throws IOException {
    try {
      Hull hull = Hull.load(in);
      SavedHull.requireEnd(in);
      return hull;
    } catch (IOException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  List<String> names();

  /** Whether the file itself named its columns. */
  boolean hasHeader();

  /** The coordinates, for a summary. */
  String describe();

  /** The rows that a search would have to look at. */
  long rowsToSearch();

  /** The hull, with the engine's options; {@code search} says whether to find its vertices. */
  Hull hull(EngineOptions engine, HullOptions.Builder builder, boolean search) throws IOException;

  @Override
  void close();

  /** A file of points. */
  record Points(Table table) implements HullSource {
    @Override
    public List<String> names() {
      return table.coordinateNames();
    }

    @Override
    public boolean hasHeader() {
      return table.hasHeader();
    }

    @Override
    public String describe() {
      return Figures.coordinates(table);
    }

    @Override
    public long rowsToSearch() {
      return table.points().rows();
    }

    @Override
    public Hull hull(EngineOptions engine, HullOptions.Builder builder, boolean search)
        throws IOException {
      HullOptions options = engine.resolve(builder, table);
      return search ? Hull.of(table.points(), options) : Hull.ofAllRows(table.points(), options);
    }

    @Override
    public void close() {
      table.close();
    }
  }

  /** A saved hull, which keeps its own tolerance and frontier. */
  record Saved(Hull saved, String file) implements HullSource {
    @Override
    public List<String> names() {
      return saved.columnNames();
    }

    @Override
    public boolean hasHeader() {
      return !String.join("", names()).isEmpty();
    }

    @Override
    public String describe() {
      return Figures.coordinates(names(), RowLists.upTo(saved.columns()));
    }

    @Override
    public long rowsToSearch() {
      return 0;
    }

    @Override
    public Hull hull(EngineOptions engine, HullOptions.Builder builder, boolean search)
        throws IOException {
      Schema schema =
          new Schema(names(), Collections.nCopies(saved.columns(), Schema.Kind.NUMBERS), true, ',');
      try {
        return saved.withOptions(
            engine.goal.resolve(builder, list -> ColumnList.resolve(list, schema), new int[0]));
      } catch (IOException | IllegalArgumentException e) {
        throw new IOException(file + ": " + e.getMessage(), e);
      }
    }

    @Override
    public void close() {
      saved.close();
    }
  }
}
