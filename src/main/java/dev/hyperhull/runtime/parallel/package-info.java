/** Runs the tasks of a job on a ForkJoin pool, stops them on request, and counts their work. */
@NullMarked
package dev.hyperhull.runtime.parallel;

import org.jspecify.annotations.NullMarked;
