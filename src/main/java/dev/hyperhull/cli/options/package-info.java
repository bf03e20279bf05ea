/** The groups of options that several commands share. */
@NullMarked
package dev.hyperhull.cli.options;

import org.jspecify.annotations.NullMarked;
