package dev.hyperhull.io;

/** The kinds of file that hold points. */
public enum InputFormat {
  /** Told from the content; fvecs, which has no mark, from the file's name. */
  AUTO,
  /** Text with one point a line: CSV, TSV or aligned columns. */
  TABLE,
  /** A NumPy array of one or two axes. */
  NPY,
  /** Little-endian float32 vectors, each after its length. */
  FVECS,
  /** Apache Parquet. */
  PARQUET,
  /** Qhull's input: the dimension, the count, then the coordinates. */
  QHULL,
  /** A V-representation of cdd or lrs. */
  EXT
}
