/** The way into a search, and the one planner that puts its reductions and engines in order. */
@NullMarked
package dev.hyperhull.search.plan;

import org.jspecify.annotations.NullMarked;
