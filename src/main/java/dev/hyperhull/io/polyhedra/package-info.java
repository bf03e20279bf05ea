/** Reads and writes the point formats of Qhull, cdd and lrs. */
@NullMarked
package dev.hyperhull.io.polyhedra;

import org.jspecify.annotations.NullMarked;
