/** Reads JSON and JSON Lines with Jackson's streaming parser. */
@NullMarked
package dev.hyperhull.io.json;

import org.jspecify.annotations.NullMarked;
