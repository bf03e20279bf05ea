package dev.hyperhull.search.route;

import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.tuning.Tuning;

/**
 * One step of a search: what it works with, and the routes that it may take. Immutable.
 *
 * @param witnesses whether the answer is to keep its hints, which make certificates quick
 * @param depth the steps that this one lies within
 * @param start when it began, if a plan records it
 */
public record Search(
    Routing routing,
    Tuning tuning,
    Workers workers,
    WorkCounters work,
    boolean witnesses,
    int depth,
    long start) {
  public Search(
      Routing routing, Tuning tuning, Workers workers, WorkCounters work, boolean witnesses) {
    this(routing, tuning, workers, work, witnesses, 0, 0);
  }

  /** Whether to take a route for this many open rows of a problem. Every choice is made here. */
  public boolean takes(Route route, Problem problem, int rows) {
    return !routing.off().contains(route)
        && route.isSound(problem)
        && (forces(route) || problem.profile().pays(route, rows, tuning));
  }

  /** Whether a route that was taken is to go on, even if a trial shows that it will not pay. */
  public boolean forces(Route route) {
    return routing.forced().contains(route);
  }

  /** Begins a step within this one. */
  public Search enter(String name) {
    return enter(name, routing);
  }

  /** Begins a route's step. No problem that a route makes takes that route again. */
  public Search enter(Route route) {
    return enter(route.label(), routing.without(route));
  }

  private Search enter(String name, Routing routes) {
    Plan plan = routing.plan().part(name);
    long now = plan.records() ? System.nanoTime() : 0;
    return new Search(routes.recording(plan), tuning, workers, work, witnesses, depth + 1, now);
  }

  /** Ends this step, which decided some of the rows that were open. */
  public void leave(long rows, long decided) {
    if (routing.plan().records()) {
      routing.plan().add(rows, decided, Math.max(1, System.nanoTime() - start));
    }
  }

  /** Records an option of this step, with the rows that were decided under it or by it. */
  public void note(Route route, long rows, long decided) {
    routing.plan().part(route.label()).add(rows, decided, 0);
  }

  /** The same step on other workers. */
  public Search on(Workers others) {
    return new Search(routing, tuning, others, work, witnesses, depth, start);
  }

  /** The same step with the built-in settings, for a choice that no tuning profile may bear on. */
  public Search untuned() {
    return new Search(routing, Tuning.DEFAULT, workers, work, witnesses, depth, start);
  }
}
