package dev.hyperhull.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.BentCloud;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.RouteTrials;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No tuning constant bears on an answer. The compiler copies constants into the code that uses
 * them, so this compiles the engine anew with each one read from {@link Wild}, and loads that once
 * a seed.
 */
@Tag("slow")
public class WildTuningTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 2);
  private static final int FIRST_SEED = Integer.getInteger("hyperhull.firstSeed", 0);
  private static final Path SOURCES = Path.of("src/main/java/dev/hyperhull");
  private static final Pattern CONSTANT =
      Pattern.compile("static final (int|long|float|double) (\\w+) = ([^;]+);");

  /** These set limits on memory and facets, or the shape of threads and kernels, and no search. */
  private static final Set<String> LEFT_ALONE = Set.of("KernelTuning.java", "SurfaceTuning.java");

  @TempDir static Path folder;

  /** The values of the copy that is being loaded. */
  public static final class Wild {
    /** Each of these must stay under another constant, or under what a tile or a table holds. */
    private static final Set<String> ONLY_LESS =
        Set.of(
            "LEAST_SCANNED_TILES",
            "SHORTEST_RUN",
            "WALKS_PER_TASK",
            "ROUND_RIVALS",
            "FILTER_DIMENSIONS");

    private static volatile long seed;

    private Wild() {}

    /**
     * From an eighth of the built-in value to eight times it. A share stays under 1, a factor over
     * it, a size in whole vectors stays one, and an exponent moves less.
     */
    public static double of(String name, double value) {
      double power = RouteTrials.random(31 * seed + name.hashCode()).nextDouble(-3, 3);
      power = ONLY_LESS.contains(name) ? -Math.abs(power) : power;
      if (value >= 16 && Long.bitCount((long) value) == 1) {
        return Math.max(16, Math.scalb(value, (int) Math.round(power)));
      }
      double factor = Math.pow(2, name.endsWith("_BITS") ? power / 10 : power);
      double least = value >= 2 ? 2 : 1;
      return value < 1
          ? value * factor / (1 - value + value * factor)
          : least + (value - least) * factor;
    }
  }

  @BeforeAll
  static void compile() throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    int constants = 0;
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file);
        if (file.getParent().endsWith("tuning")
            && !LEFT_ALONE.contains(file.getFileName().toString())) {
          constants += (int) CONSTANT.matcher(text).results().count();
          String call = Wild.class.getCanonicalName() + ".of(\"$2\", $3)";
          Path copy = folder.resolve(file.getFileName());
          Files.writeString(
              copy, CONSTANT.matcher(text).replaceAll("static final $1 $2 = ($1) " + call + ";"));
          arguments.add(copy.toString());
        } else if (text.contains("dev.hyperhull.tuning.")
            && !file.startsWith(SOURCES.resolve("cli"))) {
          arguments.add(file.toString());
        }
      }
    }
    assertTrue(constants > 150);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertEquals(0, status, log::toString);
  }

  /** Loads the project's classes anew, and takes those that were compiled again from a folder. */
  private static final class Retuned extends ClassLoader {
    private final Path folder;

    Retuned(Path folder) {
      super(WildTuningTest.class.getClassLoader());
      this.folder = folder;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("dev.hyperhull.") || name.equals(Wild.class.getName())) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      String path = name.replace('.', '/') + ".class";
      Path own = folder.resolve(path);
      try (InputStream in =
          Files.exists(own) ? Files.newInputStream(own) : getResourceAsStream(path)) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  /** The rows of some bent clouds in each mode, with the automatic routes and with others. */
  public static List<String> answers(long seed) {
    List<String> answers = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      Random random = RouteTrials.random(16 * seed + i);
      double[][] all = BentCloud.of(random.nextInt(1 << 30)).points();
      boolean exact = i % 4 == 1 && all[0].length <= 8;
      double[][] rows = Arrays.copyOf(all, Math.min(all.length, exact ? 150 : 600));
      HullOptions options =
          HullOptions.builder()
              .kernel(KernelWidth.SCALAR)
              .exact(exact)
              .minimize(new int[i % 4 == 2 ? 1 : 0])
              .build();
      for (Routing routing : List.of(Routing.AUTOMATIC, RouteTrials.any(random))) {
        answers.add(Arrays.toString(routing.call(() -> Clouds.search(rows, options)).vertices()));
      }
    }
    return answers;
  }

  static LongStream seeds() {
    return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Execution(ExecutionMode.SAME_THREAD)
  void wildValuesGiveTheSameRows(long seed) throws Exception {
    Wild.seed = seed;
    ClassLoader loader = new Retuned(folder);
    assertNotEquals(
        RouteTuning.LEAST_FACE_GAP,
        loader.loadClass(RouteTuning.class.getName()).getField("LEAST_FACE_GAP").get(null));
    assertEquals(
        answers(seed),
        loader
            .loadClass(WildTuningTest.class.getName())
            .getMethod("answers", long.class)
            .invoke(null, seed),
        "seed " + seed);
  }
}
