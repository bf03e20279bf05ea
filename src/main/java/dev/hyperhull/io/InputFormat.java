package dev.hyperhull.io;

/** The kinds of file that hold points. */
public enum InputFormat {
  /** Told from the content; a format that has no mark, from the file's name. */
  AUTO,
  /** Text with one point a line: CSV, TSV or aligned columns. */
  TABLE,
  /** A NumPy array of one or two axes. */
  NPY,
  /** Little-endian float32 vectors, each after its length. */
  FVECS,
  /** Apache Parquet: a file, or a folder of parts. */
  PARQUET,
  /** Qhull's input: the dimension, the count, then the coordinates. */
  QHULL,
  /** A V-representation of cdd or lrs. */
  EXT,
  /** A NumPy archive with one array of points. */
  NPZ,
  /** As {@link #FVECS}, with int32 values. */
  IVECS,
  /** As {@link #FVECS}, with unsigned bytes. */
  BVECS,
  /** JSON or JSON Lines: arrays of numbers, or records. */
  JSON,
  /** The text of word2vec, fastText or GloVe: a word and its numbers on each line. */
  WORD2VEC,
  /** Weka's ARFF, with dense rows. */
  ARFF,
  /** The vertices of a Wavefront OBJ file. */
  OBJ,
  /** The vertices of a Geomview OFF file. */
  OFF,
  /** The vertices of a PLY file, in text or binary. */
  PLY,
  /** The corners of an STL file's triangles, in text or binary. */
  STL,
  /** One sheet of an Excel workbook. */
  XLSX,
  /** The positions of GeoJSON: one collection, or features or geometries on lines. */
  GEOJSON,
  /** The positions of geometries in Well-Known Text. */
  WKT
}
