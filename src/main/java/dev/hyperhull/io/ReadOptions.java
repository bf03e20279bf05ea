package dev.hyperhull.io;

import dev.hyperhull.ProgressListener;
import dev.hyperhull.io.table.TableOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Immutable settings for a {@link PointReader}. Each one that is set overrides a guess. */
public final class ReadOptions {
  final InputFormat format;
  final @Nullable Character separator;
  final @Nullable Character decimalMark;
  final @Nullable Charset charset;
  final @Nullable Boolean header;
  final int skipLines;
  final @Nullable String columns;
  final boolean skipIncomplete;
  final boolean exact;
  final @Nullable String labels;
  final @Nullable String oneHot;
  final @Nullable List<String> encodedLike;
  final @Nullable String sheet;
  final boolean keepCells;
  final long memoryLimit;
  final @Nullable ProgressListener progress;

  private ReadOptions(Builder builder) {
    format = builder.format;
    separator = builder.separator;
    decimalMark = builder.decimalMark;
    charset = builder.charset;
    header = builder.header;
    skipLines = builder.skipLines;
    columns = builder.columns;
    skipIncomplete = builder.skipIncomplete;
    exact = builder.exact;
    labels = builder.labels;
    oneHot = builder.oneHot;
    encodedLike = builder.encodedLike;
    sheet = builder.sheet;
    keepCells = builder.keepCells;
    memoryLimit = builder.memoryLimit;
    progress = builder.progress;
  }

  TableOptions table() {
    return new TableOptions(separator, decimalMark, header, columns, skipIncomplete);
  }

  /** Returns the options that guess everything. */
  public static ReadOptions defaults() {
    return builder().build();
  }

  /** Returns a builder with nothing set. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects options; not thread-safe. */
  public static final class Builder {
    private InputFormat format = InputFormat.AUTO;
    private @Nullable Character separator;
    private @Nullable Character decimalMark;
    private @Nullable Charset charset;
    private @Nullable Boolean header;
    private int skipLines;
    private @Nullable String columns;
    private boolean skipIncomplete;
    private boolean exact;
    private @Nullable String labels;
    private @Nullable String oneHot;
    private @Nullable List<String> encodedLike;
    private @Nullable String sheet;
    private boolean keepCells;
    private long memoryLimit = Runtime.getRuntime().maxMemory();
    private @Nullable ProgressListener progress;

    private Builder() {}

    /** Sets the kind of file. */
    public Builder format(InputFormat kind) {
      format = Objects.requireNonNull(kind);
      return this;
    }

    /** Sets a table's separator; a space stands for any run of spaces and tabs. */
    public Builder separator(char mark) {
      if ("\"#\r\n".indexOf(mark) >= 0) {
        throw new IllegalArgumentException("a quote, # or a line end cannot be the separator");
      }
      separator = mark;
      return this;
    }

    /** Sets the decimal mark, a point or a comma; the other one then groups thousands. */
    public Builder decimalMark(char mark) {
      if (mark != '.' && mark != ',') {
        throw new IllegalArgumentException("the decimal mark must be a point or a comma");
      }
      decimalMark = mark;
      return this;
    }

    /** Sets the encoding of text that has no byte-order mark. */
    public Builder charset(Charset encoding) {
      charset = Objects.requireNonNull(encoding);
      return this;
    }

    /** Says whether a table's first row, after skipped lines and comments, names its columns. */
    public Builder header(boolean present) {
      header = present;
      return this;
    }

    /** Ignores this many lines at the top of a table. */
    public Builder skipLines(int count) {
      if (count < 0) {
        throw new IllegalArgumentException("the lines to skip cannot be negative");
      }
      skipLines = count;
      return this;
    }

    /**
     * Chooses the coordinates: names, numbers from 1 and ranges, as in {@code "mass,3,5-8,x-z"}.
     */
    public Builder columns(String list) {
      columns = Objects.requireNonNull(list);
      return this;
    }

    /** Names columns in the same way that are never coordinates, even if they hold numbers. */
    public Builder labels(String list) {
      labels = Objects.requireNonNull(list);
      return this;
    }

    /**
     * Names columns of categories in the same way. Each becomes one coordinate for each of its
     * categories, named as in {@code kind=oak}, which is 1 in the rows that have that and else 0.
     * The file is then read twice.
     */
    public Builder oneHot(String list) {
      oneHot = Objects.requireNonNull(list);
      return this;
    }

    /**
     * Encodes categories as they were for points with these {@linkplain Table#coordinateNames
     * names}, and ignores {@link #oneHot}. A category that those points lack is 0 in every
     * coordinate.
     */
    public Builder oneHotLike(List<String> coordinateNames) {
      encodedLike = List.copyOf(coordinateNames);
      return this;
    }

    /** Chooses the sheet of a workbook, by name or by number from 1. Other files ignore it. */
    public Builder sheet(String name) {
      sheet = Objects.requireNonNull(name);
      return this;
    }

    /**
     * Skips rows with an empty, NaN, infinite or mistyped coordinate; the others keep their
     * numbers.
     */
    public Builder skipIncomplete(boolean skip) {
      skipIncomplete = skip;
      return this;
    }

    /** Keeps numbers as they are written, for exact searches and their certificates. */
    public Builder exact(boolean keep) {
      exact = keep;
      return this;
    }

    /** Keeps the text of every cell for {@link Table#cells}, labels included. */
    public Builder keepCells(boolean keep) {
      keepCells = keep;
      return this;
    }

    /** Refuses a table that takes more bytes than this; the default is the JVM's greatest heap. */
    public Builder memoryLimit(long bytes) {
      memoryLimit = bytes;
      return this;
    }

    /**
     * Follows the reading, on the thread that reads. The listener is told of rows if the file
     * declares how many it has, and else of bytes. The total is 0 where it is unknown.
     */
    public Builder progress(ProgressListener listener) {
      progress = Objects.requireNonNull(listener);
      return this;
    }

    /** Returns the options. */
    public ReadOptions build() {
      return new ReadOptions(this);
    }
  }
}
