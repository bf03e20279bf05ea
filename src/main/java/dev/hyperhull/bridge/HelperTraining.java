package dev.hyperhull.bridge;

import dev.hyperhull.cli.ArchiveTraining;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Runs the common commands and requests once, so that the wheel can hold a cache of their classes
 * and profiles.
 */
public final class HelperTraining {
  private HelperTraining() {}

  public static void main(String[] arguments) throws IOException {
    ArchiveTraining.main(arguments);
    Path shared = Files.createTempFile("hyperhull", ".shared");
    try {
      for (int rows : new int[] {10, 3000}) {
        for (String job :
            List.of(
                "vertices",
                "mesh.vertices",
                "mesh.surface",
                "volume",
                "hull.of",
                "mesh.delaunay")) {
          for (int columns = 2; columns <= 3; columns++) {
            SplittableRandom random = new SplittableRandom(rows);
            Value points =
                Value.of(
                        DoubleStream.generate(random::nextGaussian)
                            .limit((long) rows * columns)
                            .toArray())
                    .inColumns(columns);
            ByteArrayOutputStream request = new ByteArrayOutputStream();
            new Channel(InputStream.nullInputStream(), request, shared)
                .write(new Message(1, Message.Kind.VALUES, List.of(Value.of(job), points)));
            new Session(
                    new Channel(
                        new ByteArrayInputStream(request.toByteArray()),
                        OutputStream.nullOutputStream(),
                        shared))
                .serve();
          }
        }
      }
    } finally {
      Files.delete(shared);
    }
  }
}
