package dev.hyperhull;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.parallel.Stop;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.tuning.Tuning;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings for a job. Tolerance, exactness, frontier columns and the vertex limit choose
 * the answer; everything else changes only how it is reached.
 *
 * {@snippet :
 * HullOptions options = HullOptions.builder().threads(4).timeout(Duration.ofSeconds(5)).build();
 * }
 */
public final class HullOptions {
  private static final HullOptions DEFAULTS = builder().build();

  private static final int MAX_THREADS = 4096;

  private final Builder settings;
  private final Stop stop;

  private HullOptions(Builder settings) {
    this.settings = settings;
    stop = new Stop(settings.timeout, settings.cancelled, null);
  }

  /** Returns the options with nothing set. */
  public static HullOptions defaults() {
    return DEFAULTS;
  }

  /** Returns a builder with nothing set. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these options. */
  public Builder toBuilder() {
    return settings.copy();
  }

  /** Returns the tolerance as a share of each column's range; 0 for an exact search. */
  public double tolerance() {
    return settings.exact
        ? 0
        : Objects.requireNonNullElse(settings.tolerance, Goal.DEFAULT_TOLERANCE);
  }

  /** Returns whether the search is exact. */
  public boolean exact() {
    return settings.exact;
  }

  /** Returns whether the search is for the extreme rays of a cone. */
  public boolean cone() {
    return settings.cone;
  }

  /** Returns the columns in which less is better. */
  public int[] minimize() {
    return settings.minimize.clone();
  }

  /** Returns the columns in which more is better. */
  public int[] maximize() {
    return settings.maximize.clone();
  }

  /** Returns the most rows to return; {@link Integer#MAX_VALUE} if there is no limit. */
  public int maxVertices() {
    return settings.maxVertices;
  }

  /**
   * Returns the threads of a job: the pool's, or as set, or the profile's, or one for each
   * processor.
   */
  public int threads() {
    if (settings.pool != null) {
      return settings.pool.getParallelism();
    }
    if (settings.threads > 0) {
      return settings.threads;
    }
    int available = Runtime.getRuntime().availableProcessors();
    return settings.profile == null ? available : Math.min(available, settings.profile.threads());
  }

  /** Returns the kernel: as set, or the profile's if this CPU has that width, or automatic. */
  public KernelWidth kernel() {
    return settings.kernel != KernelWidth.AUTO || settings.profile == null
        ? settings.kernel
        : settings.profile.usableKernel();
  }

  Kernel runningKernel() {
    boolean set = settings.kernel != KernelWidth.AUTO;
    return set || settings.profile == null
        ? settings.kernel.kernel()
        : settings.profile.runningKernel();
  }

  /** Returns the solver. */
  public Solver solver() {
    return settings.solver;
  }

  /** Refuses the options that choose an answer, for a job that has only one. */
  void requirePlain(String job) {
    if (cone()
        || isFrontier()
        || tolerance() != Goal.DEFAULT_TOLERANCE
        || maxVertices() < Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          job + " takes no tolerance, exactness, cone, frontier or vertex limit");
    }
  }

  /** The limit on facets; 0 for the default. */
  int maxFacets() {
    return settings.maxFacets;
  }

  boolean isFrontier() {
    return settings.minimize.length + settings.maximize.length > 0;
  }

  Goal goal(int columns) {
    if (settings.cone) {
      throw new IllegalArgumentException("a cone has only vertices and certificates");
    }
    return coneGoal(columns);
  }

  /** The goal, whether or not it is that of a cone. */
  Goal coneGoal(int columns) {
    double share = settings.exact ? Goal.DEFAULT_TOLERANCE : tolerance();
    return new Goal(
        share,
        settings.exact,
        Goal.worse(columns, settings.minimize, settings.maximize),
        settings.maxVertices);
  }

  VertexSearch search(Workers workers, WorkCounters work, boolean witnesses) {
    Tuning base = settings.profile == null ? Tuning.DEFAULT : settings.profile.tuning();
    Tuning tuning = settings.solver.applyTo(base);
    return new VertexSearch(new Search(Routing.current(), tuning, workers, work, witnesses));
  }

  /** Workers for one search of a point set. */
  Workers workers(PointSet points) {
    return workers(stop, points::points).sized((long) points.rows() * points.columns());
  }

  /** Workers for one call, which stop when {@code openCheck} throws too; the timeout starts now. */
  Workers workers(Stop reasons, Runnable openCheck) {
    long start = reasons.startTime();
    Runnable stopCheck =
        () -> {
          openCheck.run();
          reasons.check(start, HullTimeoutException::new);
        };
    ProgressListener listener = settings.progress;
    Workers.Progress progress =
        listener == null
            ? Workers.SILENT
            : listener instanceof Workers.Progress own ? own : listener::onProgress;
    return new Workers(runningKernel(), threads(), settings.pool, stopCheck, progress)
        .hurried(reasons.hasReason());
  }

  Stop stop() {
    return stop;
  }

  /** These options, but cancelled only when others are. */
  HullOptions cancelledAs(HullOptions others) {
    Builder copy = toBuilder();
    copy.cancelled = others.settings.cancelled;
    return Objects.equals(copy.cancelled, settings.cancelled) ? this : copy.build();
  }

  /**
   * These options with the tolerance, frontier and vertex limit of a goal.
   *
   * @throws IllegalArgumentException if they set one of those to something else
   */
  HullOptions withGoal(Goal goal) {
    Goal own = goal(goal.worse().length);
    if (exact()
        || (settings.tolerance != null && own.tolerance() != goal.tolerance())
        || (isFrontier() && !Arrays.equals(own.worse(), goal.worse()))
        || (maxVertices() < Integer.MAX_VALUE && maxVertices() != goal.maxVertices())) {
      throw new IllegalArgumentException(
          "a hull keeps the tolerance, the frontier and the vertex limit that it was built with");
    }
    return toBuilder()
        .tolerance(goal.tolerance())
        .minimize(goal.columns(1))
        .maximize(goal.columns(-1))
        .maxVertices(goal.maxVertices())
        .build();
  }

  @Override
  public String toString() {
    return (cone() ? "cone, " : "")
        + (exact() ? "exact" : "tolerance " + tolerance())
        + (settings.minimize.length == 0 ? "" : ", minimize " + Arrays.toString(settings.minimize))
        + (settings.maximize.length == 0 ? "" : ", maximize " + Arrays.toString(settings.maximize))
        + (maxVertices() == Integer.MAX_VALUE ? "" : ", at most " + maxVertices() + " vertices")
        + (", " + threads() + " threads, kernel " + kernel())
        + (settings.timeout == null ? "" : ", timeout " + settings.timeout);
  }

  /** Collects options; not thread-safe. */
  public static final class Builder {
    private @Nullable Double tolerance;
    private boolean exact;
    private boolean cone;
    private int[] minimize = {};
    private int[] maximize = {};
    private int maxVertices = Integer.MAX_VALUE;
    private int maxFacets;
    private int threads;
    private @Nullable ForkJoinPool pool;
    private KernelWidth kernel = KernelWidth.AUTO;
    private Solver solver = Solver.AUTO;
    private @Nullable TuningProfile profile;
    private @Nullable Duration timeout;
    private @Nullable BooleanSupplier cancelled;
    private @Nullable ProgressListener progress;

    private Builder() {}

    private Builder copy() {
      Builder copy = new Builder();
      copy.tolerance = tolerance;
      copy.exact = exact;
      copy.cone = cone;
      copy.minimize = minimize;
      copy.maximize = maximize;
      copy.maxVertices = maxVertices;
      copy.maxFacets = maxFacets;
      copy.threads = threads;
      copy.pool = pool;
      copy.kernel = kernel;
      copy.solver = solver;
      copy.profile = profile;
      copy.timeout = timeout;
      copy.cancelled = cancelled;
      copy.progress = progress;
      return copy;
    }

    /**
     * Sets how far a row left out may lie from the hull returned, as a share of each column's
     * range, from 0 to 1. The default is 1e-12. It is widened to the rounding that a column already
     * carries.
     */
    public Builder tolerance(double share) {
      if (!(share >= 0 && share <= 1)) {
        throw new IllegalArgumentException("the tolerance must be from 0 to 1, not " + share);
      }
      tolerance = share;
      return this;
    }

    /** Asks for the true vertices of the numbers as given, with no tolerance. */
    public Builder exact(boolean wanted) {
      exact = wanted;
      return this;
    }

    /**
     * Asks for the rows that span the extreme rays of the rows' cone, which holds all their sums
     * with weights that are not negative. Of parallel rows the first stands for all, and a zero row
     * is never returned. A search throws IllegalArgumentException if the cone holds a line.
     */
    public Builder cone(boolean wanted) {
      cone = wanted;
      return this;
    }

    /**
     * Extends the hull toward greater values in these columns, so that only its low side counts.
     */
    public Builder minimize(int... columns) {
      minimize = columns.clone();
      return this;
    }

    /**
     * Extends the hull toward lesser values in these columns, so that only its high side counts.
     */
    public Builder maximize(int... columns) {
      maximize = columns.clone();
      return this;
    }

    /**
     * Returns at most this many vertices, picked greedily; {@link HullResult#tolerance} is the
     * price.
     */
    public Builder maxVertices(int count) {
      if (count < 1) {
        throw new IllegalArgumentException("at least one vertex must be allowed, not " + count);
      }
      maxVertices = count;
      return this;
    }

    /**
     * Sets the most facets that a surface or a volume may take; past it, the call throws {@link
     * FacetLimitException}. The default fits in a quarter of the heap and in 1 GiB, and is lower in
     * many dimensions, where facets are slow to build. Two and three dimensions have none.
     */
    public Builder maxFacets(int count) {
      if (count < 1) {
        throw new IllegalArgumentException("at least one facet must be allowed, not " + count);
      }
      maxFacets = count;
      return this;
    }

    /**
     * Sets the threads of a job. With 1 it runs on the calling thread, unless that is virtual and
     * the job is large.
     */
    public Builder threads(int count) {
      if (count < 1 || count > MAX_THREADS) {
        throw new IllegalArgumentException(
            "threads must be from 1 to " + MAX_THREADS + ", not " + count);
      }
      threads = count;
      return this;
    }

    /** Runs jobs on this pool, which stays the caller's, instead of on threads of their own. */
    public Builder pool(ForkJoinPool shared) {
      pool = Objects.requireNonNull(shared);
      return this;
    }

    /** Sets the vector width. */
    public Builder kernel(KernelWidth width) {
      kernel = Objects.requireNonNull(width);
      return this;
    }

    /** Sets the solver. */
    public Builder solver(Solver choice) {
      solver = Objects.requireNonNull(choice);
      return this;
    }

    /** Uses measured settings wherever no other option says otherwise. */
    public Builder profile(TuningProfile measured) {
      profile = Objects.requireNonNull(measured);
      return this;
    }

    /** Ends each call with a {@link HullTimeoutException} once it has run this long. */
    public Builder timeout(Duration limit) {
      timeout = limit.isNegative() ? Duration.ZERO : limit;
      return this;
    }

    /**
     * Ends a call with a {@link CancellationException} once this returns true. Workers poll it
     * often. Interrupting the calling thread has the same effect, and leaves its flag set.
     */
    public Builder cancelWhen(BooleanSupplier condition) {
      cancelled = Objects.requireNonNull(condition);
      return this;
    }

    /** Sets a listener for the progress of long jobs. */
    public Builder progress(ProgressListener listener) {
      progress = Objects.requireNonNull(listener);
      return this;
    }

    /**
     * Returns the options.
     *
     * @throws IllegalArgumentException if an exact search also has a tolerance or a vertex limit
     */
    public HullOptions build() {
      if (exact && ((tolerance != null && tolerance > 0) || maxVertices < Integer.MAX_VALUE)) {
        throw new IllegalArgumentException(
            "an exact search returns all true vertices, so it takes no tolerance and no vertex"
                + " limit");
      }
      return new HullOptions(copy());
    }
  }
}
