/**
 * The jobs of the engine, put together from the quick stage ({@code screen}) and the careful one
 * ({@code judge}). May use its subpackages, {@code solver}, {@code kernel} and {@code memory}.
 */
@NullMarked
package dev.hyperhull.search;

import org.jspecify.annotations.NullMarked;
