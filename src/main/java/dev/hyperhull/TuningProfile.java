package dev.hyperhull;

import dev.hyperhull.numeric.kernel.Cpu;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.file.AtomicFile;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/**
 * Settings measured on one CPU, as {@code hyperhull tune} writes them. A profile changes the time
 * of a job, never its answer.
 */
public final class TuningProfile {
  private static final String FORMAT = "hyperhull-profile";
  private static final int VERSION = 2;

  /** A file of version 1 has only these of the settings. */
  private static final Set<Setting> FIRST_SETTINGS =
      Set.of(Setting.TILE_ROWS, Setting.BATCH, Setting.HAND_OVER);

  private final String cpu;
  private final KernelWidth kernel;
  private final int threads;
  private final Tuning tuning;

  private TuningProfile(String cpu, KernelWidth kernel, int threads, Tuning tuning) {
    this.cpu = cpu;
    this.kernel = kernel;
    this.threads = Setting.within("threads", threads, 1, 4096);
    this.tuning = tuning;
  }

  /** Returns the built-in settings, as a profile for this CPU. */
  public static TuningProfile defaults() {
    return new TuningProfile(
        Cpu.NAME, KernelWidth.AUTO, Runtime.getRuntime().availableProcessors(), Tuning.DEFAULT);
  }

  /**
   * Returns a profile for this CPU.
   *
   * @param tileRows the rows that are whitened and filtered together, 16 to 8,192
   * @param batch the candidates that one scan adds to a reference set, 1 to 64
   * @param handOver the projected-gradient steps before the active set takes over, 0 to 10,000
   */
  public static TuningProfile of(
      KernelWidth kernel, int threads, int tileRows, int batch, int handOver) {
    Tuning tuning =
        Tuning.DEFAULT
            .with(Setting.TILE_ROWS, tileRows)
            .with(Setting.BATCH, batch)
            .with(Setting.HAND_OVER, handOver);
    return new TuningProfile(Cpu.NAME, kernel, threads, tuning);
  }

  /**
   * Returns this profile with another value for one key of its file, such as {@code batch}.
   *
   * @throws IllegalArgumentException if no setting has that key, or the value is out of its range
   */
  public TuningProfile with(String key, String value) {
    return switch (key) {
      case "kernel" -> new TuningProfile(cpu, KernelWidth.parse(value.strip()), threads, tuning);
      case "threads" -> new TuningProfile(cpu, kernel, number(key, value), tuning);
      default ->
          new TuningProfile(
              cpu, kernel, threads, tuning.with(Setting.named(key), number(key, value)));
    };
  }

  /** Returns every setting by its key, in the order of the file. */
  public Map<String, String> settings() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("kernel", kernel.toString());
    all.put("threads", Integer.toString(threads));
    for (Setting setting : Setting.values()) {
      all.put(setting.key(), Integer.toString(tuning.get(setting)));
    }
    return Collections.unmodifiableMap(all);
  }

  /**
   * Reads a profile.
   *
   * @throws IOException if the file cannot be read, is no profile, or comes from a later release
   */
  public static TuningProfile load(Path file) throws IOException {
    Properties entries = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      entries.load(in);
      if (!FORMAT.equals(entries.getProperty("format"))) {
        throw new IllegalArgumentException("it is not a tuning profile");
      }
      int version = number("version", entries.getProperty("version", ""));
      if (version < 1 || version > VERSION) {
        throw new IllegalArgumentException(
            "it has version " + version + ", and this release reads versions 1 to " + VERSION);
      }
      Tuning tuning = Tuning.DEFAULT;
      for (Setting setting : Setting.values()) {
        if (version > 1 || FIRST_SETTINGS.contains(setting)) {
          tuning =
              tuning.with(setting, number(setting.key(), entries.getProperty(setting.key(), "")));
        }
      }
      return new TuningProfile(
          entries.getProperty("cpu", "unknown"),
          KernelWidth.parse(entries.getProperty("kernel", "").strip()),
          number("threads", entries.getProperty("threads", "")),
          tuning);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static int number(String name, String text) {
    try {
      return Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(name + " is missing or not a whole number", e);
    }
  }

  /** Writes the profile; the file appears whole or not at all. */
  public void save(Path file) throws IOException {
    try (AtomicFile out = AtomicFile.create(file)) {
      out.stream().write(toString().getBytes(StandardCharsets.US_ASCII));
      out.commit();
    }
  }

  /** Returns the CPU that the profile was measured on. */
  public String cpu() {
    return cpu;
  }

  /** Returns whether that is the kind of CPU that this JVM runs on. */
  public boolean isForThisCpu() {
    return cpu.equals(Cpu.NAME);
  }

  /** Returns the vector width. */
  public KernelWidth kernel() {
    return kernel;
  }

  /** Returns the threads. */
  public int threads() {
    return threads;
  }

  /** Returns the rows that are whitened and filtered together. */
  public int tileRows() {
    return tuning.get(Setting.TILE_ROWS);
  }

  /** Returns the candidates that one scan adds to a reference set. */
  public int batch() {
    return tuning.get(Setting.BATCH);
  }

  /** Returns the projected-gradient steps before the active set takes over. */
  public int handOver() {
    return tuning.get(Setting.HAND_OVER);
  }

  Tuning tuning() {
    return tuning;
  }

  /** A width that this CPU would emulate, or would pick anyway, gives way to the automatic one. */
  KernelWidth usableKernel() {
    return kernel == KernelWidth.AUTO || kernel.kernel().bits() >= Kernels.nativeBits()
        ? KernelWidth.AUTO
        : kernel;
  }

  /** As without a profile, plain loops stand in until the vector kernel is compiled. */
  Kernel runningKernel() {
    KernelWidth width = usableKernel();
    return width == KernelWidth.SCALAR
        ? Kernels.scalar()
        : Kernels.auto(
            width == KernelWidth.AUTO ? 0 : width.kernel().bits(), tuning.get(Setting.GRAM_BLOCK));
  }

  /** Returns the text that {@link #save} writes. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("format=" + FORMAT + "\nversion=" + VERSION);
    text.append("\ncpu=" + cpu + "\n");
    settings().forEach((key, value) -> text.append(key + "=" + value + "\n"));
    return text.toString();
  }
}
