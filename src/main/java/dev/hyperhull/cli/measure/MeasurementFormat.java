package dev.hyperhull.cli.measure;

/** How a measurement is printed. */
enum MeasurementFormat {
  TEXT,
  JSON
}
