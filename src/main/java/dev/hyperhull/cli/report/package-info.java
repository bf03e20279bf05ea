/** Presents the vertices that were found: the output formats and the HTML page. */
@NullMarked
package dev.hyperhull.cli.report;

import org.jspecify.annotations.NullMarked;
