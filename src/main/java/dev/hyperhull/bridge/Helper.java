package dev.hyperhull.bridge;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * The entry point: {@code CONTROL SHARED}. Requests come on stdin and replies go to stdout. The
 * pipe CONTROL brings 64-bit numbers at any time: minus a call's number cancels it, and the number
 * itself frees what it kept. The process ends with that pipe, and so with the interpreter.
 */
public final class Helper {
  private Helper() {}

  public static void main(String[] arguments) throws IOException {
    System.setOut(System.err);
    Session session =
        new Session(
            new Channel(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                Path.of(arguments[1])));
    InputStream control = new BufferedInputStream(new FileInputStream(arguments[0]));
    Thread.ofPlatform().daemon().name("control").start(() -> obey(control, session));
    session.serve();
    Runtime.getRuntime().halt(0);
  }

  private static void obey(InputStream control, Session session) {
    byte[] word = new byte[Long.BYTES];
    ByteBuffer number = ByteBuffer.wrap(word).order(ByteOrder.nativeOrder());
    try {
      while (control.readNBytes(word, 0, word.length) == word.length) {
        if (number.getLong(0) < 0) {
          session.cancel(-number.getLong(0));
        } else {
          session.free(number.getLong(0));
        }
      }
    } catch (IOException e) {
      System.err.println("the control pipe failed: " + e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
