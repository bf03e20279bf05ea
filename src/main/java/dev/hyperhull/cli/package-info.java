/** The {@code hyperhull} command. It may use every other package except {@code spark}. */
@NullMarked
package dev.hyperhull.cli;

import org.jspecify.annotations.NullMarked;
