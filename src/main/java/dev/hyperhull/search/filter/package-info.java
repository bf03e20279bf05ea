/**
 * Drops repeated rows and, in up to eight dimensions, rows deep inside the hull, before any work on
 * single points.
 */
@NullMarked
package dev.hyperhull.search.filter;

import org.jspecify.annotations.NullMarked;
