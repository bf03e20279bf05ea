/**
 * Points as a search sees them: the units and the tolerance that come from their ranges, samples of
 * their columns, and views of them in fewer columns or in perspective.
 */
@NullMarked
package dev.hyperhull.cloud;

import org.jspecify.annotations.NullMarked;
