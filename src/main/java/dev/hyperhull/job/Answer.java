package dev.hyperhull.job;

import dev.hyperhull.distance.CoverGaps;
import dev.hyperhull.scale.Cloud;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a search returns, and what it learned on the way.
 *
 * @param cloud the points, at the scale whose tolerance covers every row left out
 * @param vertices ascending
 * @param rank the affine dimension
 * @param thinness the least standard deviation in a direction that is not flat, in ranges
 * @param directions for a vertex, a direction in coordinates that proves it, if one was kept
 */
public record Answer(
    Cloud cloud,
    int[] vertices,
    int rank,
    CoverGaps gaps,
    double thinness,
    IntFunction<double @Nullable []> directions) {}
