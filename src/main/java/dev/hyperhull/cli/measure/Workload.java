package dev.hyperhull.cli.measure;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;

/** Points to time a job on, with the options that choose its answer. */
public record Workload(String name, PointSet points, HullOptions options) {}
