package dev.hyperhull.cli.measure;

import dev.hyperhull.cli.report.Sheet;
import java.util.List;

/** What a command that measures has found. */
public interface Findings {
  /** The files or generated clouds that it ran on. */
  List<String> inputs();

  /** The width of each kernel that ran: scalar, 128, 256 or 512. */
  List<String> kernels();

  JsonObject json();

  void describe(Sheet sheet);
}
