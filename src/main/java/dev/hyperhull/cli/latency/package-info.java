/** The command that times single queries under load. */
@NullMarked
package dev.hyperhull.cli.latency;

import org.jspecify.annotations.NullMarked;
