package dev.hyperhull.bridge;

import java.util.List;

/**
 * A request, or a reply to it.
 *
 * @param call the request's number, which is also that of any object that it keeps
 */
record Message(long call, Kind kind, List<Value> values) {
  /** A message's kind. It is sent as its code. */
  enum Kind {
    VALUES(0),
    PROGRESS(1),
    BAD_INPUT(2),
    LIMIT(3),
    TIMEOUT(4),
    MEMORY(5),
    FAULT(6);

    final int code;

    Kind(int code) {
      this.code = code;
    }

    static Kind of(long code) {
      for (Kind kind : values()) {
        if (kind.code == code) {
          return kind;
        }
      }
      throw new IllegalStateException("there is no kind of message " + code);
    }
  }
}
