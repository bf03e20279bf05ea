/**
 * What the parts of a search agree on: the problem, its profile, the routes that it may take, the
 * answer, and the plan that records the steps.
 */
@NullMarked
package dev.hyperhull.search.route;

import org.jspecify.annotations.NullMarked;
