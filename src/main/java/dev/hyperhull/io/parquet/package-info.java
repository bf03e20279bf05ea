/** Reads Apache Parquet. */
@NullMarked
package dev.hyperhull.io.parquet;

import org.jspecify.annotations.NullMarked;
