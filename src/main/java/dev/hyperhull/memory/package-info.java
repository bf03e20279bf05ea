/**
 * Storage: how points and exact numbers are held, and how a file is written whole. Uses no other
 * package of the project.
 */
@NullMarked
package dev.hyperhull.memory;

import org.jspecify.annotations.NullMarked;
