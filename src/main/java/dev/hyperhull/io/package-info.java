/**
 * Reads points from files as people have them: tables, arrays, Parquet, JSON, meshes, Qhull and
 * cdd.
 *
 * <p>Start with {@link dev.hyperhull.io.PointReader}. Text needs FastCSV and FastDoubleParser on
 * the class path, JSON needs Jackson 3 too, and Parquet needs Hardwood; they are optional
 * dependencies.
 */
@NullMarked
package dev.hyperhull.io;

import org.jspecify.annotations.NullMarked;
