package dev.hyperhull.cli.shell;

import dev.hyperhull.runtime.file.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where a result goes: stdout, or a file that appears whole or not at all and is never an input.
 */
public final class Output {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result to FILE and not to stdout.")
  public @Nullable Path file;

  /** Writes a result. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a result as UTF-8 text. */
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  /** The reader of stdout has gone, as after {@code | head}. */
  public static final class ClosedPipe extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** A full disk, or a memory limit that is too tight. */
  public static final class OutOfResources extends IOException {
    private static final long serialVersionUID = 1;

    public OutOfResources(String message) {
      super(message);
    }
  }

  public static Content text(Text text) {
    return out -> {
      Writer writer =
          new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
      text.writeTo(writer);
      writer.flush();
    };
  }

  /**
   * Refuses, before any work is done, outputs that are an input or each other or cannot be made.
   */
  public static void check(List<String> inputs, @Nullable Path... outputs) throws IOException {
    List<Path> taken = new ArrayList<>();
    for (String input : inputs) {
      taken.add(Path.of(input.equals(Terminal.STDIN) ? "/dev/stdin" : input));
    }
    for (Path output : outputs) {
      if (output == null || isStdout(output)) {
        continue;
      }
      if (Files.isDirectory(output)
          || !Files.isDirectory(output.toAbsolutePath().resolveSibling(""))) {
        throw new IOException(
            output
                + ": "
                + (Files.isDirectory(output) ? "it is a folder" : "its folder does not exist"));
      }
      if (!Files.exists(output) && !Files.isWritable(output.toAbsolutePath().resolveSibling(""))) {
        throw new IOException(output + ": its folder cannot be written");
      }
      for (Path other : taken) {
        if (isSame(output, other)) {
          throw new IOException(
              output
                  + ": it is an input or another output of this run, and will not be overwritten");
        }
      }
      taken.add(output);
    }
  }

  /**
   * Says so if the file's name promises another format than the one that was written.
   *
   * @param fitting the extension of that format
   * @param formats the extensions that are values of this command's {@code --format}
   */
  public void noteExtension(String written, String fitting, Terminal terminal, String... formats) {
    if (file == null) {
      return;
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    if (List.of(formats).contains(extension)) {
      terminal.say(
          file + " holds " + written + "; --format " + extension + " writes what its name says");
    } else if (!extension.equals(fitting)
        && extension.matches("jsonl?|np[yz]|parquet|xlsx|html|obj|off|ply|stl|gz")) {
      terminal.say(file + " holds " + written + ", whatever its name says");
    }
  }

  private static boolean isSame(Path output, Path other) throws IOException {
    if (Files.exists(output) && Files.exists(other)) {
      // A folder of parts is an input as a whole.
      return Files.isRegularFile(output)
          && (Files.isDirectory(other)
              ? output.toRealPath().startsWith(other.toRealPath())
                  && output.toString().endsWith(".parquet")
              : Files.isSameFile(output, other));
    }
    return output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private static boolean isStdout(Path file) {
    return file.toString().equals("-") || file.toString().equals("/dev/stdout");
  }

  public void write(Terminal terminal, Content content) throws IOException {
    write(file, terminal, content);
  }

  public static void write(@Nullable Path file, Terminal terminal, Content content)
      throws IOException {
    if (file == null || isStdout(file)) {
      OutputStream out = new BufferedOutputStream(new Guarded(terminal.out(), "stdout"), 1 << 16);
      content.writeTo(out);
      out.flush();
      return;
    }
    AtomicFile draft = AtomicFile.create(file);
    Thread onSignal = new Thread(() -> CloseHelper.quietClose(draft::discard));
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      content.writeTo(new Guarded(draft.stream(), file.toString()));
      Guarded.attempt(draft::commit, file.toString());
    } finally {
      CloseHelper.quietClose(draft);
      Runtime.getRuntime().removeShutdownHook(onSignal);
    }
  }

  /** Tells failures to write from failures to read, which get another exit status. */
  private static final class Guarded extends OutputStream {
    private final OutputStream out;
    private final String target;

    Guarded(OutputStream out, String target) {
      this.out = out;
      this.target = target;
    }

    static void attempt(Closeable action, String target) throws IOException {
      try {
        action.close();
      } catch (IOException e) {
        // The JDK gives no error number; the launcher keeps the system's messages in English.
        throw String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
            ? new ClosedPipe()
            : new OutOfResources(target + ": writing failed: " + e.getMessage());
      }
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      attempt(() -> out.write(bytes, offset, length), target);
    }

    @Override
    public void flush() throws IOException {
      attempt(out::flush, target);
    }
  }
}
