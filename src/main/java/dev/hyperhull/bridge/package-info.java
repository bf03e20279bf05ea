/**
 * The helper process behind the Python package. It is private to that package, and changes with it.
 */
@NullMarked
package dev.hyperhull.bridge;

import org.jspecify.annotations.NullMarked;
