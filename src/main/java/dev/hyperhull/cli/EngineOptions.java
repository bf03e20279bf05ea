package dev.hyperhull.cli;

import dev.hyperhull.HullOptions;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.Solver;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.io.InputException;
import dev.hyperhull.io.Table;
import dev.hyperhull.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the engine, shared by every command that runs it. */
final class EngineOptions {
  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "How far a row left out may lie from the hull, as a share of each column's range."
              + " Default: 1e-12.")
  @Nullable Double tolerance;

  @Option(
      names = "--minimize",
      paramLabel = "LIST",
      description = "Columns in which less is better: only the hull's low side counts there.")
  @Nullable String minimize;

  @Option(
      names = "--maximize",
      paramLabel = "LIST",
      description = "Columns in which more is better: only the hull's high side counts there.")
  @Nullable String maximize;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  @Nullable Integer threads;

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
  HullOptions.Builder builder(Terminal terminal) throws IOException {
    HullOptions.Builder builder =
        HullOptions.builder().kernel(KernelWidth.parse(kernel)).solver(solver);
    if (tolerance != null) {
      builder.tolerance(tolerance);
    }
    if (threads != null) {
      builder.threads(threads);
    }
    if (profile != null) {
      TuningProfile loaded = TuningProfile.load(profile);
      if (!loaded.isForThisCpu()) {
        terminal.say(
            profile
                + " was measured on another CPU ("
                + loaded.cpu().replaceAll("\\p{Cc}", "?")
                + "); 'hyperhull tune' makes one for this one");
      }
      builder.profile(loaded);
    }
    if (Character.isDigit(kernel.charAt(0))
        && Kernels.nativeBits() > 0
        && Integer.parseInt(kernel) > Kernels.nativeBits()) {
      terminal.say("this CPU has no " + kernel + "-bit vectors, so they are emulated, very slowly");
    }
    return builder;
  }

  /** Adds the frontier's columns, which are named as the table has them. */
  HullOptions resolve(HullOptions.Builder builder, Table table) throws InputException {
    if (minimize != null) {
      builder.minimize(table.pointColumns(minimize));
    }
    if (maximize != null) {
      builder.maximize(table.pointColumns(maximize));
    }
    return builder.build();
  }
}
