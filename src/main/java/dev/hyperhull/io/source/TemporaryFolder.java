package dev.hyperhull.io.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder for temporary files, whose faults are not those of the input. */
public final class TemporaryFolder {
  private TemporaryFolder() {}

  public static Path newFile() throws IOException {
    require();
    return Files.createTempFile("hyperhull", ".tmp");
  }

  /** Refuses to go on without it. */
  public static void require() throws Refusal {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw Refusal.forMemory(
          "reading it needs the temporary folder "
              + folder
              + ", which cannot be written; name another in TMPDIR, or in java.io.tmpdir from"
              + " Java");
    }
  }
}
