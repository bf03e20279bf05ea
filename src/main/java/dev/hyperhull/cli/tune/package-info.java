/** The command that searches for the quickest settings. */
@NullMarked
package dev.hyperhull.cli.tune;

import org.jspecify.annotations.NullMarked;
