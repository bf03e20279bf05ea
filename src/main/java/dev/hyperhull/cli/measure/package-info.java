/** The commands that measure and tune the engine, and the clouds that they generate. */
@NullMarked
package dev.hyperhull.cli.measure;

import org.jspecify.annotations.NullMarked;
