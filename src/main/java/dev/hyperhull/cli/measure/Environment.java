package dev.hyperhull.cli.measure;

import dev.hyperhull.numeric.kernel.Cpu;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The machine, the JVM and the build that a measurement ran on. */
public final class Environment {
  private Environment() {}

  /** The version in the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Environment.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** Describes this process, which ran the named kernels. */
  static JsonObject describe(List<String> kernels) {
    return new JsonObject()
        .put("cpu", Cpu.NAME)
        .put("cores", Runtime.getRuntime().availableProcessors())
        .put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version())
        .put(
            "gc",
            ManagementFactory.getGarbageCollectorMXBeans().stream()
                .map(GarbageCollectorMXBean::getName)
                .collect(Collectors.joining(", ")))
        .put("os", System.getProperty("os.name") + " " + System.getProperty("os.version"))
        .put("version", version())
        .put("kernel", kernels.stream().distinct().collect(Collectors.joining(",")))
        .put("max_heap_bytes", Runtime.getRuntime().maxMemory())
        .put("jvm_options", jvmOptions())
        .put("date", Instant.now().truncatedTo(ChronoUnit.SECONDS));
  }

  /**
   * Switches and sizes only. Other options may hold a path or a password, and results get shared.
   */
  private static List<String> jvmOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            option -> option.matches("-XX:([+-]\\w+|\\w+=[\\d.]+\\w?)|-X(m[xsn]\\w+|int|batch)"))
        .toList();
  }
}
