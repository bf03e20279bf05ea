/**
 * The state behind a hull that is kept: its rows, what it has learned of them, how it grows, and
 * the file that it is saved as. The package uses searches and queries.
 */
@NullMarked
package dev.hyperhull.hull.snapshot;

import org.jspecify.annotations.NullMarked;
