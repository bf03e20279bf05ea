package dev.hyperhull;

import dev.hyperhull.numeric.kernel.Cpu;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.file.AtomicFile;
import dev.hyperhull.tuning.Tuning;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/**
 * Settings measured on one CPU, as {@code hyperhull tune} writes them. A profile changes the time
 * of a job, never its answer.
 */
public final class TuningProfile {
  private static final String FORMAT = "hyperhull-profile";
  private static final int VERSION = 1;

  private final String cpu;
  private final KernelWidth kernel;
  private final int threads;
  private final Tuning tuning;

  private TuningProfile(
      String cpu, KernelWidth kernel, int threads, int tileRows, int batch, int handOver) {
    this.cpu = cpu;
    this.kernel = kernel;
    this.threads = within("threads", threads, 1, 4096);
    tuning =
        new Tuning(
            within("tileRows", tileRows, 16, 8192),
            within("batch", batch, 1, 64),
            within("handOver", handOver, 0, 10_000),
            false);
  }

  private static int within(String name, int value, int least, int greatest) {
    if (value < least || value > greatest) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + greatest + ", not " + value);
    }
    return value;
  }

  /** Returns the built-in settings, as a profile for this CPU. */
  public static TuningProfile defaults() {
    Tuning base = Tuning.DEFAULT;
    return of(
        KernelWidth.AUTO,
        Runtime.getRuntime().availableProcessors(),
        base.tileRows(),
        base.batch(),
        base.handOver());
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
    return new TuningProfile(Cpu.NAME, kernel, threads, tileRows, batch, handOver);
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
      if (number(entries, "version") != VERSION) {
        throw new IllegalArgumentException(
            "it has version "
                + number(entries, "version")
                + ", and this release reads version "
                + VERSION);
      }
      return new TuningProfile(
          entries.getProperty("cpu", "unknown"),
          KernelWidth.parse(entries.getProperty("kernel", "").strip()),
          number(entries, "threads"),
          number(entries, "tileRows"),
          number(entries, "batch"),
          number(entries, "handOver"));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static int number(Properties entries, String name) {
    try {
      return Integer.parseInt(entries.getProperty(name, "").strip());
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
    return tuning.tileRows();
  }

  /** Returns the candidates that one scan adds to a reference set. */
  public int batch() {
    return tuning.batch();
  }

  /** Returns the projected-gradient steps before the active set takes over. */
  public int handOver() {
    return tuning.handOver();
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

  /** Returns the text that {@link #save} writes. */
  @Override
  public String toString() {
    return "format="
        + FORMAT
        + "\nversion="
        + VERSION
        + "\ncpu="
        + cpu
        + "\nkernel="
        + kernel
        + "\nthreads="
        + threads
        + "\ntileRows="
        + tileRows()
        + "\nbatch="
        + batch()
        + "\nhandOver="
        + handOver()
        + "\n";
  }
}
