package dev.hyperhull.io.excel;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Unpacks a workbook's XML once, without keeping it, and refuses what would make the library hold
 * too much. The sizes that a zip archive declares are not trusted.
 */
final class WorkbookLimits {
  /** Excel's own limit. */
  static final int ROWS = 1 << 20;

  /** A run of text or a tag. Excel allows 32,767 characters in a cell. */
  private static final int RUN_BYTES = Limits.CELL_CHARS;

  /** Excel's XML packs about 10 to 1, and a column of zeros 30 to 1. A bomb nears 1,000 to 1. */
  private static final int MOST_RATIO = 250;

  /** The library keeps the shared strings and the styles, and may take some times their bytes. */
  private final long heldBytes = Runtime.getRuntime().maxMemory() / 8;

  private final byte[] buffer = new byte[1 << 16];
  private long held;
  private long room;

  private WorkbookLimits(long packedBytes) {
    room = MOST_RATIO * packedBytes + RUN_BYTES;
  }

  static void check(Path file) throws IOException {
    WorkbookLimits limits = new WorkbookLimits(file.toFile().length());
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(part)) {
          limits.check(in, part.getName());
        }
      }
    }
  }

  /** All that is not within a row of a sheet counts as held, but for parts that are never read. */
  private void check(InputStream in, String name) throws IOException {
    boolean kept =
        !name.matches(
            "xl/(media|drawings|charts|pivotCache|externalLinks|embeddings|model|worksheets)/.*|xl/calcChain.xml");
    boolean sheet = name.matches("xl/worksheets/[^/]*");
    long run = 0;
    long sinceRow = 0;
    int last = 0;
    int letters = -1;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      for (int at = 0; at < count && (kept || sheet); at++) {
        int next = buffer[at];
        run = next == '<' ? 0 : run + 1;
        // The end of a row's tag, and a cell's reference with more letters than any column has.
        sinceRow =
            next == '>' && (last & 0xFFFFFF) == ('r' << 16 | 'o' << 8 | 'w') ? 0 : sinceRow + 1;
        boolean reference =
            (next == '"' || next == '\'')
                && (last & 0xFFFF) == ('r' << 8 | '=')
                && (last >>> 16 & 0xFF) <= ' ';
        letters =
            reference
                ? 0
                : letters >= 0 && (next == '$' || Character.isLetter(next)) ? letters + 1 : -1;
        last = last << 8 | (next & 0xFF);
        if (run > RUN_BYTES || (sheet && (sinceRow > Limits.LINE_CHARS || letters > 3))) {
          throw new Refusal(
              "its part "
                  + Refusal.quote(name)
                  + " has a cell or a row that is past the limits of a sheet");
        }
      }
      held += kept ? count : 0;
      room -= count;
      if (room < 0) {
        throw new Refusal("it unpacks to more than " + MOST_RATIO + " times its size");
      }
      if (held > heldBytes) {
        throw Refusal.forMemory(
            "its strings and styles outgrow the memory limit of " + (heldBytes >> 20) + " MiB");
      }
    }
  }
}
