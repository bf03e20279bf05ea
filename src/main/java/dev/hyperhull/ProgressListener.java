package dev.hyperhull;

/**
 * Follows a long job. It is called from the workers, several at once, and should return quickly.
 */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports that {@code done} of a stage's {@code total} tasks have ended. A job has several
   * stages, and one may come again; their names are for display and may change between releases.
   */
  void onProgress(String stage, long done, long total);
}
