/** The command that times whole jobs, and compares them with an earlier result. */
@NullMarked
package dev.hyperhull.cli.bench;

import org.jspecify.annotations.NullMarked;
