package dev.hyperhull.search.route;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * Whether each route is automatic, off or forced, and the plan that records the steps. A forced
 * route runs wherever it is sound, on twelve rows as on a million. Only tests and measurements
 * switch any.
 *
 * @param off the routes that are never taken, even if they are forced
 */
public record Routing(Set<Route> off, Set<Route> forced, Plan plan) {
  public static final Routing AUTOMATIC = new Routing(Set.of(), Set.of(), Plan.NONE);

  private static final ScopedValue<Routing> CURRENT = ScopedValue.newInstance();

  /** That of the {@link #call} which this thread is in, or else the automatic one. */
  public static Routing current() {
    return CURRENT.orElse(AUTOMATIC);
  }

  /** Runs some calls of the public API with this routing. */
  public <T, X extends Throwable> T call(ScopedValue.CallableOp<T, X> calls) throws X {
    return ScopedValue.where(CURRENT, this).call(calls);
  }

  private static Set<Route> union(Set<Route> some, Route... more) {
    Set<Route> all = EnumSet.noneOf(Route.class);
    all.addAll(some);
    Collections.addAll(all, more);
    return all;
  }

  public Routing without(Route... routes) {
    return new Routing(union(off, routes), forced, plan);
  }

  public Routing forcing(Route... routes) {
    return new Routing(off, union(forced, routes), plan);
  }

  public Routing recording(Plan other) {
    return new Routing(off, forced, other);
  }
}
