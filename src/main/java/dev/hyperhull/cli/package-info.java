/** The entry point of the {@code hyperhull} command. */
@NullMarked
package dev.hyperhull.cli;

import org.jspecify.annotations.NullMarked;
