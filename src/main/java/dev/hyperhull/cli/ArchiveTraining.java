package dev.hyperhull.cli;

import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Runs the common commands once, so that the launcher can cache their classes and profiles. */
public final class ArchiveTraining {
  /** Enough for the routes of large inputs. */
  private static final int COUNTED_CELLS = 150_000;

  private ArchiveTraining() {}

  public static void main(String[] arguments) throws IOException {
    // The cache can hold only the modules that a JVM starts with.
    Kernels.forgoVectors();
    // The launcher sets this for a search, and so brings more code into play.
    System.setProperty("hyperhull.smallYoung", "true");
    Path folder = Files.createTempDirectory("hyperhull");
    String table = folder.resolve("table.csv").toString();
    String array = folder.resolve("array.npy").toString();
    String text = folder.resolve("numbers.csv").toString();
    String proof = folder.resolve("proof.jsonl").toString();
    try {
      Files.writeString(
          Path.of(table), "name,x,y\na,0,0\nb,1.5,0\nc,0.5,0\nd,0,1\ne,0.25,0.25\nf,0,1\n");
      Terminal terminal = Terminal.ofProcess();
      for (String shape :
          List.of(
              "mixtures -n 300 -m 24 --sources 30",
              "ball -n 20000 -m 4",
              "ball -n 70000 -m 3",
              "ball -n 70000 -m 2")) {
        Main.run(generate(shape, array), terminal);
        Main.run(new String[] {"vertices", array}, terminal);
        if (shape.startsWith("ball")) {
          Main.run(new String[] {"volume", array}, terminal);
          Main.run(new String[] {"facets", array}, terminal);
          Main.run(
              new String[] {"delaunay", array, "--columns", shape.endsWith("2") ? "1-2" : "1-3"},
              terminal);
        }
      }
      for (String shape : List.of("gaussian -n 20000 -m 7", "gaussian -n 3000 -m 30")) {
        Main.run(generate(shape, text), terminal);
        Main.run(new String[] {"vertices", text, "--certificates", proof}, terminal);
        Main.run(new String[] {"verify", text, proof}, terminal);
      }
      for (int columns : List.of(3, 4, 5, 9)) {
        Files.writeString(Path.of(text), counts(columns));
        Main.run(new String[] {"vertices", text}, terminal);
      }
      Main.run(new String[] {"layers", array, "--depth", "20"}, terminal);
      Main.run(new String[] {"vertices", table, "--certificates", proof}, terminal);
      Main.run(new String[] {"vertices", table, "--exact", "--format", "csv"}, terminal);
      Main.run(new String[] {"verify", table, proof}, terminal);
      Main.run(new String[] {"query", table, table}, terminal);
      Main.run(new String[] {"query", table, table, "--gauge", "--leave-one-out"}, terminal);
      Main.run(new String[] {"distance", table, table}, terminal);
      Main.run(new String[] {"interpolate", table, table, "--values", "y"}, terminal);
      Main.run(new String[] {"layers", table}, terminal);
      Main.run(new String[] {"overlap", table, table}, terminal);
      Files.writeString(Path.of(table), "1,7,3\n5,3,1\n2,2,7\n9,1,4\n3,8,2\n4,4,4\n");
      Main.run(new String[] {"vertices", table}, terminal);
      Main.run(new String[] {"efficiency", table, "--inputs", "1,2", "--outputs", "3"}, terminal);
      Main.run(new String[] {"phases", table, "--amounts", "1,2", "--energy", "3"}, terminal);
      Files.writeString(Path.of(table), "begin\n4 3 integer\n0 1 0\n0 0 1\n1 -1 -1\n5 -1 0\nend\n");
      Main.run(new String[] {"reduce", table}, terminal);
      Main.run(new String[] {"convert", table}, terminal);
      Main.run(generate("sphere -n 80 -m 6", array), terminal);
      Main.run(new String[] {"volume", array}, terminal);
      Main.run(
          new String[] {"facets", array, "--columns", "1-5", "--format", "ine", "-o", table},
          terminal);
      Main.run(new String[] {"convert", table}, terminal);
    } finally {
      for (String file : List.of(table, array, text, proof, folder.toString())) {
        Files.deleteIfExists(Path.of(file));
      }
    }
  }

  private static String[] generate(String shape, String file) {
    return Stream.concat(Stream.of("generate", "-o", file), Stream.of(shape.split(" ", -1)))
        .toArray(String[]::new);
  }

  /**
   * A table of small whole numbers, with the ties, repeats and faces that generated clouds lack.
   */
  private static String counts(int columns) {
    SplittableRandom random = new SplittableRandom(columns);
    StringBuilder table = new StringBuilder();
    for (int cell = 0; cell < COUNTED_CELLS / columns * columns; cell++) {
      int count = Math.clamp(Math.round(8 + 4 * random.nextGaussian()), 0, 15 + cell % columns);
      table
          .append(cell < columns ? "level" + cell : count)
          .append((cell + 1) % columns == 0 ? '\n' : ',');
    }
    return table.toString();
  }
}
