package dev.hyperhull.search.route;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The steps that searches took, each with those within it. A step that ran many times is added up.
 * Safe for many threads.
 */
public final class Plan {
  /** Records nothing. */
  public static final Plan NONE = new Plan();

  /**
   * The totals of one step.
   *
   * @param depth the steps that it lies within
   * @param rows those that were open when it began
   * @param nanos summed over the threads that ran it side by side; 0 for an option, which has no
   *     time of its own
   */
  public record Step(String name, int depth, long runs, long rows, long decided, long nanos) {}

  private final Map<String, Plan> parts = new LinkedHashMap<>();
  private long runs;
  private long rows;
  private long decided;
  private long nanos;

  boolean records() {
    return !equals(NONE);
  }

  Plan part(String name) {
    if (!records()) {
      return this;
    }
    synchronized (this) {
      return parts.computeIfAbsent(name, _ -> new Plan());
    }
  }

  void add(long open, long done, long time) {
    if (records()) {
      synchronized (this) {
        runs++;
        rows += open;
        decided += done;
        nanos += time;
      }
    }
  }

  /** The steps in the order in which they first began, each before those within it. */
  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    list(0, steps);
    return steps;
  }

  private synchronized void list(int depth, List<Step> steps) {
    parts.forEach(
        (name, part) -> {
          steps.add(new Step(name, depth, part.runs, part.rows, part.decided, part.nanos));
          part.list(depth + 1, steps);
        });
  }

  /** The rows that a route decided, wherever it ran. */
  public long decidedBy(Route route) {
    return steps().stream()
        .filter(step -> step.name.equals(route.label()))
        .mapToLong(Step::decided)
        .sum();
  }
}
