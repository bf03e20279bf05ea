package dev.hyperhull.cli;

import dev.hyperhull.Hyperhull;
import dev.hyperhull.Verification;
import dev.hyperhull.io.Table;
import dev.hyperhull.proof.Header;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull verify}. */
@Command(
    name = "verify",
    description =
        "Checks that certificates prove their answer for FILE. Read FILE with the options that made"
            + " them.",
    footer = {
      "",
      "Example:",
      "  hyperhull vertices points.csv --certificates proof.jsonl",
      "  hyperhull verify points.csv proof.jsonl"
    })
final class VerifyCommand implements Callable<Integer> {
  /** A header is looked at before the points are read; it lists at most every column. */
  private static final int HEADER_BYTES = 1 << 24;

  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Parameters(
      index = "1",
      paramLabel = "PROOF",
      description = "What 'vertices --certificates' wrote; - is stdin.")
  String proof;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Fail if the proof claims a looser tolerance than T.")
  double tolerance = Double.POSITIVE_INFINITY;

  @Option(names = "--exact", description = "Fail unless the proof is at tolerance zero.")
  boolean exact;

  /**
   * Taken so that one set of options can go to every command; the verifier has no kernel or pool.
   */
  @Option(
      names = {"--threads", "--kernel"},
      hidden = true)
  @Nullable String unused;

  @Mixin Output output;
  @Mixin InputOptions input;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file, proof), output.file);
    try (InputStream in =
        new BufferedInputStream(
            proof.equals(InputOptions.STDIN)
                ? terminal.in()
                : Files.newInputStream(Path.of(proof)))) {
      String first = firstLine(in);
      if (!first.endsWith("}") && Header.isStartOfOne(first)) {
        return report("not proved: the proof is cut short within its header", false);
      }
      try (Table table =
          InputOptions.read(file, input.builder().exact(header(first).exact()), terminal)) {
        Verification verification = Hyperhull.verify(table.points(), in);
        if (verification.holds() && verification.tolerance() > (exact ? 0 : tolerance)) {
          return report(
              "not proved: the proof holds only at tolerance "
                  + Figures.shortest(verification.tolerance()),
              false);
        }
        return report(verification.toString(), verification.holds());
      }
    }
  }

  private static String firstLine(InputStream in) throws IOException {
    in.mark(HEADER_BYTES);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read();
        next >= 0 && next != '\n' && line.size() < HEADER_BYTES - 2;
        next = in.read()) {
      line.write(next);
    }
    in.reset();
    return line.toString(StandardCharsets.UTF_8).strip();
  }

  private Header header(String line) throws IOException {
    try {
      return Header.parse(line);
    } catch (IllegalArgumentException e) {
      throw new IOException(InputOptions.name(proof) + ": " + e.getMessage(), e);
    }
  }

  private int report(String verdict, boolean holds) throws IOException {
    try {
      output.write(terminal, Output.text(out -> out.write(verdict + "\n")));
    } catch (Output.ClosedPipe e) {
      // The status must tell the verdict even to a reader that has gone.
      return holds ? Main.DONE : Main.NOT_PROVED;
    }
    return holds ? Main.DONE : Main.NOT_PROVED;
  }
}
