/** How points and exact numbers are held. Uses no other package of the project. */
@NullMarked
package dev.hyperhull.memory;

import org.jspecify.annotations.NullMarked;
