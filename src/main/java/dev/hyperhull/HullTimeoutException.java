package dev.hyperhull;

import java.util.concurrent.CancellationException;

/**
 * A call passed its timeout or its deadline. One that was cancelled or interrupted throws a plain
 * {@link CancellationException}.
 */
public final class HullTimeoutException extends CancellationException {
  private static final long serialVersionUID = 1;

  HullTimeoutException(String message) {
    super(message);
  }
}
