/**
 * The engines that decide the rows which reductions leave: the quick stage in any dimension, and
 * the facet stage in two to four.
 */
@NullMarked
package dev.hyperhull.search.engine;

import org.jspecify.annotations.NullMarked;
