package dev.hyperhull.cli.command;

import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Verification;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.proof.check.CertificateHeader;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
public final class VerifyCommand implements Callable<Integer> {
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

  public VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(file, proof), output.file);
    try (InputStream in =
        new BufferedInputStream(
            proof.equals(Terminal.STDIN) ? terminal.in() : Files.newInputStream(Path.of(proof)))) {
      String first = firstLine(in);
      if (!first.endsWith("}") && CertificateHeader.isStartOfOne(first)) {
        return report("not proved: the proof is cut short within its header", false);
      }
      CertificateHeader header = header(first);
      try (Table table = InputOptions.read(file, input.builder().exact(header.exact()), terminal)) {
        Verification verification = verify(table, header, in);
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

  /** Earlier releases gave no number to a line with no values, and their proofs still hold. */
  private Verification verify(Table table, CertificateHeader header, InputStream in)
      throws IOException {
    int[] empty = table.emptyRows();
    if (empty.length == 0 || header.rows() != table.points().rows() - empty.length) {
      return Hyperhull.verify(table.points(), in);
    }
    terminal.say("the proof's row numbers do not count the lines with no values");
    try (PointSet points = without(table.points(), empty, header.exact())) {
      return Hyperhull.verify(points, in);
    }
  }

  private static PointSet without(PointSet points, int[] rows, boolean exact) {
    try (PointSet.Builder builder = PointSet.builder(points.columns())) {
      for (int row = 0; row < points.rows(); row++) {
        if (points.hasRow(row) && exact) {
          String[] cells = new String[points.columns()];
          for (int column = 0; column < cells.length; column++) {
            cells[column] = points.fraction(row, column);
          }
          builder.addExact(cells);
        } else if (points.hasRow(row)) {
          builder.add(points.row(row));
        } else if (Arrays.binarySearch(rows, row) < 0) {
          builder.skip();
        }
      }
      return builder.build();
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

  private CertificateHeader header(String line) throws IOException {
    try {
      return CertificateHeader.parse(line);
    } catch (IllegalArgumentException e) {
      throw new IOException(InputOptions.name(proof) + ": " + e.getMessage(), e);
    }
  }

  private int report(String verdict, boolean holds) throws IOException {
    try {
      output.write(terminal, Output.text(out -> out.write(verdict + "\n")));
    } catch (Output.ClosedPipe e) {
      // The status must tell the verdict even to a reader that has gone.
      return holds ? ExitStatus.DONE : ExitStatus.NOT_PROVED;
    }
    return holds ? ExitStatus.DONE : ExitStatus.NOT_PROVED;
  }
}
