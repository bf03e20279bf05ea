package dev.hyperhull.io.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.agrona.BitUtil;

/** Writes rows of float64 values as a .npy array of version 1. */
public final class NpyWriter {
  /** The magic string, the version and the header's length. */
  private static final int PREFIX = 10;

  private final OutputStream out;
  private final ByteBuffer row;

  public NpyWriter(OutputStream out, long rows, int columns) throws IOException {
    this.out = out;
    row = ByteBuffer.allocate(columns * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
    int length = BitUtil.align(PREFIX + header.length() + 1, 64) - PREFIX;
    String padded = header + " ".repeat(length - header.length() - 1) + "\n";
    out.write(
        ("\u0093NUMPY\1\0" + (char) length + "\0" + padded).getBytes(StandardCharsets.ISO_8859_1));
  }

  public void write(double[] values) throws IOException {
    row.asDoubleBuffer().put(values);
    out.write(row.array());
  }
}
