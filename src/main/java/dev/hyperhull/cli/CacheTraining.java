package dev.hyperhull.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/**
 * Has the launcher record its ahead-of-time cache once a job has ended, if it has asked for that.
 * So no answer waits for the cache, and a job that a signal ends leaves nothing running.
 */
final class CacheTraining {
  private CacheTraining() {}

  static void startIfAsked() {
    String launcher = System.getProperty("hyperhull.trainWith");
    if (launcher != null) {
      ProcessBuilder training =
          new ProcessBuilder(launcher)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD);
      training.environment().put("HYPERHULL_CACHE", "background");
      try {
        training.start().getOutputStream().close();
      } catch (IOException _) {
        // Every command works without the cache.
      }
    }
  }
}
