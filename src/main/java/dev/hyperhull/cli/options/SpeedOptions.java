package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.Solver;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change the time of a job, and never its answer. */
public final class SpeedOptions {
  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  public @Nullable Integer threads;

  @Option(names = "--kernel", paramLabel = "WIDTH", description = "auto, scalar, 128, 256 or 512.")
  String kernel = "auto";

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "auto, projected-gradient or active-set.")
  Solver solver = Solver.AUTO;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Settings that 'hyperhull tune' measured.")
  @Nullable Path profile;

  /** The options that need no file's columns; a mistake in them shows before any file is read. */
  public HullOptions.Builder builder(Terminal terminal) throws IOException {
    HullOptions.Builder builder =
        HullOptions.builder().kernel(width(kernel, terminal)).solver(solver);
    if (threads != null) {
      builder.threads(threads);
    }
    return profile == null ? builder : builder.profile(load(profile, terminal));
  }

  /** Reads a profile, and says so if it comes from another CPU. */
  public static TuningProfile load(Path profile, Terminal terminal) throws IOException {
    TuningProfile loaded = TuningProfile.load(profile);
    if (!loaded.isForThisCpu()) {
      terminal.say(
          profile
              + " was measured on another CPU ("
              + Refusal.printable(loaded.cpu())
              + "); 'hyperhull tune' makes one for this one");
    }
    return loaded;
  }

  /** Reads the name of a width, and says so if this CPU lacks it. */
  public static KernelWidth width(String kernel, Terminal terminal) {
    KernelWidth width = KernelWidth.parse(kernel);
    if (Character.isDigit(kernel.charAt(0))
        && Kernels.nativeBits() > 0
        && Integer.parseInt(kernel) > Kernels.nativeBits()) {
      terminal.say("this CPU has no " + kernel + "-bit vectors, so they are emulated, very slowly");
    }
    return width;
  }
}
