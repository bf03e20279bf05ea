package dev.hyperhull.search.enclose;

/**
 * The accelerations that one run of the algorithm uses. None changes what a verdict proves.
 *
 * @param radialProofs whether {@link RadialProver} goes first
 * @param gradientBatches whether {@link GradientStage} follows it; never with rays
 * @param radialBias whether {@link RadialBias} turns each direction; never with rays
 * @param sharedScans whether an {@link EnclosureBatch} holds more than one point
 * @param simplexSweeps whether a {@link SimplexSweep} follows each point that is enclosed
 * @param shallowProofs whether a point that is not deep may still be proved {@link Verdict#SHALLOW}
 * @param faceThreshold the distance from a face of proven vertices that covers a row; 0 for none
 */
public record Shortcuts(
    boolean radialProofs,
    boolean gradientBatches,
    boolean radialBias,
    boolean sharedScans,
    boolean simplexSweeps,
    boolean shallowProofs,
    double faceThreshold) {}
