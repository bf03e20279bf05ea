/**
 * Reads points from files as people have them: tables, NumPy, fvecs, Parquet, Qhull and cdd.
 *
 * <p>Start with {@link dev.hyperhull.io.PointReader}. Text needs FastCSV and FastDoubleParser on
 * the class path, and Parquet needs Hardwood; they are optional dependencies. May use the public
 * API and {@code memory}.
 */
@NullMarked
package dev.hyperhull.io;

import org.jspecify.annotations.NullMarked;
