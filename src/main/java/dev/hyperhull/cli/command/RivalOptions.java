package dev.hyperhull.cli.command;

import dev.hyperhull.cli.shell.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whom rows are scored against. */
final class RivalOptions {
  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "Score each row against the rows of this file, which has the same columns.")
  @Nullable String reference;

  @Option(names = "--leave-one-out", description = "Score each row against all the others.")
  boolean leaveOneOut;

  boolean isAsked() {
    return reference != null || leaveOneOut;
  }

  /** The files to read, after checking that the options go together. */
  List<String> inputs(String file) {
    if (reference != null && leaveOneOut) {
      throw new IllegalArgumentException("give either --reference or --leave-one-out");
    }
    if (file.equals(Terminal.STDIN) && file.equals(reference)) {
      throw new IllegalArgumentException("only one of FILE and the reference can be stdin");
    }
    return reference == null ? List.of(file) : List.of(file, reference);
  }
}
