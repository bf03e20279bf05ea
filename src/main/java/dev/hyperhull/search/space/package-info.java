/**
 * What every stage of the search stands on: the scale of the input, an index of tiles, and the
 * workers. May use {@code solver}, {@code kernel} and {@code memory}.
 */
@NullMarked
package dev.hyperhull.search.space;

import org.jspecify.annotations.NullMarked;
