/**
 * A score for each row against a frontier: efficiencies, and heights above a lower hull. The
 * package uses whole searches to find the frontier, and one small linear program for each row.
 */
@NullMarked
package dev.hyperhull.analysis.score;

import org.jspecify.annotations.NullMarked;
