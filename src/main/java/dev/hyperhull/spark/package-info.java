/**
 * Hulls of Spark datasets. Spark 4.2 or newer is a provided dependency, and this package works on
 * the class path, as Spark does.
 */
@NullMarked
package dev.hyperhull.spark;

import org.jspecify.annotations.NullMarked;
