package dev.hyperhull.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text: by the byte-order mark, as told, or as UTF-8 with Windows-1252 behind it.
 */
public final class TextDecoder extends Reader {
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final List<String> notes;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;
  private boolean legacy;

  private TextDecoder(InputStream in, List<String> notes) {
    this.in = in;
    this.notes = notes;
  }

  /** A reader of a stream that supports marks. */
  public static Reader reader(InputStream in, @Nullable Charset told, List<String> notes)
      throws IOException {
    in.mark(4);
    String start = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    Charset charset = told;
    if (start.startsWith("efbbbf")) {
      in.skipNBytes(3);
      charset = StandardCharsets.UTF_8;
    } else if (start.equals("fffe0000") || start.equals("0000feff")) {
      charset = StandardCharsets.UTF_32;
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      charset = StandardCharsets.UTF_16;
    } else if (told == null
        && start.length() == 8
        && start.startsWith("00") != start.startsWith("00", 2)) {
      charset = start.startsWith("00") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return charset == null
        ? new TextDecoder(in, notes)
        : new InputStreamReader(in, charset.newDecoder());
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    chars.clear();
    while (utf8.decode(bytes, chars, ended).isError() && chars.hasRemaining()) {
      // Digits and separators are the same in every code page, so this can only miss in labels.
      chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
      if (!legacy) {
        notes.add(
            "the text is not UTF-8, and was read as Windows-1252; --encoding names another code"
                + " page");
      }
      legacy = true;
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
