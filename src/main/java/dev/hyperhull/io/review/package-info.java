/**
 * Chooses the coordinates where the user did not, and warns of rows and columns that are read
 * correctly and yet are hardly meant as geometry.
 */
@NullMarked
package dev.hyperhull.io.review;

import org.jspecify.annotations.NullMarked;
