package dev.hyperhull.io.parquet;

import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.Validity;
import dev.hardwood.schema.ColumnSchema;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One column's numbers, a row at a time. A row has none if it is null, and several if it is a list.
 */
abstract class NumberCursor implements AutoCloseable {
  final NumberCodec codec;

  NumberCursor(NumberCodec codec) {
    this.codec = codec;
  }

  abstract void next() throws IOException;

  abstract int size();

  abstract boolean isNull(int entry);

  /** An entry as {@link NumberCodec} packs it. */
  abstract long bits(int entry);

  double value(int entry) {
    return codec.value(bits(entry));
  }

  String text(int entry) {
    return codec.text(bits(entry));
  }

  String exact(int entry) {
    return codec.exact(bits(entry));
  }

  @Override
  public abstract void close();

  /** Decodes a leaf of the file's schema, a batch of rows at a time. */
  static final class Decoded extends NumberCursor {
    private final ColumnReader reader;
    private final boolean packs;
    private int @Nullable [] offsets;
    private Validity present = Validity.NO_NULLS;
    private int rows;
    private int row;

    Decoded(ParquetFileReader file, ColumnSchema leaf, int batchRows) {
      super(ParquetColumns.codec(leaf));
      packs = codec.packs();
      reader = file.buildColumnReader(leaf.columnIndex()).batchSize(batchRows).build();
    }

    @Override
    void next() throws EOFException {
      for (row++; row >= rows; row = 0) {
        if (!reader.nextBatch()) {
          throw new EOFException();
        }
        rows = reader.getRecordCount();
        present = reader.getLeafValidity();
        for (int layer = 0; layer < reader.getLayerCount(); layer++) {
          offsets =
              reader.getLayerKind(layer) == LayerKind.REPEATED
                  ? reader.getLayerOffsets(layer)
                  : offsets;
        }
      }
    }

    private int index(int entry) {
      return offsets == null ? row : offsets[row] + entry;
    }

    @Override
    int size() {
      return offsets == null ? (present.isNull(row) ? 0 : 1) : offsets[row + 1] - offsets[row];
    }

    @Override
    boolean isNull(int entry) {
      return present.isNull(index(entry));
    }

    @Override
    long bits(int entry) {
      return codec.pack(reader, index(entry));
    }

    @Override
    double value(int entry) {
      return packs ? super.value(entry) : codec.longDecimal(reader, index(entry)).doubleValue();
    }

    @Override
    String text(int entry) {
      return packs ? super.text(entry) : codec.longDecimal(reader, index(entry)).toPlainString();
    }

    @Override
    String exact(int entry) {
      return packs ? super.exact(entry) : text(entry);
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
