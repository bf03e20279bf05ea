/**
 * Puts the stages together into whole jobs: a search, layers, a summary and a growing hull. {@code
 * Router} chooses the routes that a job takes.
 */
@NullMarked
package dev.hyperhull.search.plan;

import org.jspecify.annotations.NullMarked;
