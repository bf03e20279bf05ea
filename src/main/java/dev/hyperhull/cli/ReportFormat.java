package dev.hyperhull.cli;

/** How a measurement is printed. */
enum ReportFormat {
  TEXT,
  JSON
}
