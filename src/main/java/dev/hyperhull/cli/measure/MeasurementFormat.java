package dev.hyperhull.cli.measure;

/** How a measurement is printed. */
public enum MeasurementFormat {
  TEXT,
  JSON
}
