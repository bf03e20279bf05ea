package dev.hyperhull.numeric.kernel;

/**
 * The union of a ball and a cube about the origin, after an affine map of three columns.
 *
 * @param factors by column, what a cell is multiplied by first
 * @param centre by column, what is then subtracted
 * @param map the lower triangle, row after row
 */
public record Core(
    double[] factors, double[] centre, double[] map, double squaredRadius, double halfSide) {}
