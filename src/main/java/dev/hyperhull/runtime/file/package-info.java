/** Writes a file whole or not at all. */
@NullMarked
package dev.hyperhull.runtime.file;

import org.jspecify.annotations.NullMarked;
