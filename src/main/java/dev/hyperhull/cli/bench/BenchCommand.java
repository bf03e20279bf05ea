package dev.hyperhull.cli.bench;

import dev.hyperhull.HullOptions;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.Solver;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.CloudRecipe;
import dev.hyperhull.cli.measure.CloudShape;
import dev.hyperhull.cli.measure.OptionValues;
import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.cli.measure.Widths;
import dev.hyperhull.cli.measure.Workload;
import dev.hyperhull.cli.measure.Workloads;
import dev.hyperhull.cli.options.GoalOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.options.SurfaceOptions;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull bench}. */
@Command(
    name = "bench",
    description =
        "Times a job from points as loaded to the answer, warm. Every run does all the work again."
            + " With no FILE it runs a built-in suite of about a minute.",
    footer = {
      "",
      "Examples:",
      "  hyperhull bench",
      "  hyperhull bench points.npy --threads 1,2 --kernel scalar,256,512 --report page.html",
      "  hyperhull bench points.npy --forks 3 --format json -o old.json",
      "  hyperhull bench points.npy --forks 3 --baseline old.json"
    })
public final class BenchCommand implements Callable<Integer> {
  private static final double WARMUP_SECONDS = 5;
  private static final double MEASURE_SECONDS = 2;

  /** The suite has a minute, and a longer measurement evens out more of the machine's moods. */
  private static final double SUITE_MEASURE_SECONDS = 5;

  private static final List<CloudRecipe> SUITE =
      List.of(
          new CloudRecipe(CloudShape.BALL, 2_000_000, 2),
          new CloudRecipe(CloudShape.SPHERE, 50_000, 3),
          new CloudRecipe(CloudShape.GAUSSIAN, 100_000, 6),
          new CloudRecipe(CloudShape.CUBE, 10_000, 10),
          new CloudRecipe(CloudShape.GAUSSIAN, 10_000, 24),
          new CloudRecipe(CloudShape.MIXTURES, 1500, 64),
          new CloudRecipe(CloudShape.GAUSSIAN, 5000, 384));

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--job",
      paramLabel = "LIST",
      description = "vertices, certify, facets, volume, layers or load. Default: vertices.")
  String jobs = "vertices";

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The timed runs of each result. Default: 5, or as many as fit in 2 seconds.")
  @Nullable Integer runs;

  @Option(
      names = "--warmup",
      paramLabel = "SECONDS",
      description =
          "Untimed runs come first for this long, shared by all results. Default: 5, or 2 for each"
              + " result, and up to three times that while the JIT is at work.")
  @Nullable Double warmup;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Repeat it all in N new JVMs. Default: none, which runs it in this one.")
  int forks;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Compare with the JSON of an earlier run, and exit with 1 if a job is slower.")
  @Nullable Path baseline;

  @Option(
      names = "--threshold",
      paramLabel = "SHARE",
      description =
          "How much slower a job may be, beyond the noise, as 0.1 or 10%%. Default: 10%%.")
  String threshold = "10%";

  @Option(names = "--depth", paramLabel = "K", description = "The job layers stops after K layers.")
  int depth = Integer.MAX_VALUE;

  @Option(
      names = "--threads",
      paramLabel = "LIST",
      description = "Default: one for each processor.")
  @Nullable String threads;

  @Option(names = "--kernel", paramLabel = "LIST", description = "auto, scalar, 128, 256 or 512.")
  String kernels = "auto";

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "auto, projected-gradient or active-set.")
  Solver solver = Solver.AUTO;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Settings that 'hyperhull tune' measured.")
  @Nullable Path profile;

  @Mixin SurfaceOptions surface;
  @Mixin ResultOptions result;
  @Mixin Output output;
  @Mixin GoalOptions goal;
  @Mixin InputOptions input;

  public BenchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Job> chosen = OptionValues.list("--job", jobs, Job::parse);
    List<KernelWidth> widths = OptionValues.list("--kernel", kernels, KernelWidth::parse);
    boolean here =
        forks == 0
            && widths.stream().mapToInt(Widths::bits).filter(bits -> bits > 0).distinct().count()
                <= 1
            && (profile == null || widths.size() == 1);
    check(chosen, here);
    double allowed = OptionValues.share("--threshold", threshold);
    Baseline stored = baseline == null ? null : Baseline.read(baseline, allowed);
    Timings timings;
    try (ProgressDisplay progress = new ProgressDisplay(terminal)) {
      timings =
          here
              ? timeHere(chosen, stored, progress)
              : new Forks(result.given(), files, terminal)
                  .run(Math.max(1, forks), widths, progress);
    } catch (Fork.Failed e) {
      if (e.status == ExitStatus.BAD_INPUT) {
        return e.status;
      }
      terminal.say("a new JVM ended with status " + e.status);
      return ExitStatus.FAULT;
    }
    if (stored != null) {
      stored.requireMatch(timings.results().stream().map(Result::subject).toList());
    }
    BenchFindings findings = new BenchFindings(timings, stored);
    result.publish(findings, output, terminal);
    return findings.isSlower() ? ExitStatus.SLOWER : ExitStatus.DONE;
  }

  private void check(List<Job> chosen, boolean here) throws IOException {
    Output.check(
        Stream.concat(
                files.stream(),
                Stream.of(baseline, profile).filter(Objects::nonNull).map(String::valueOf))
            .toList(),
        output.file,
        result.report);
    if (runs != null && runs < 1) {
      throw new IllegalArgumentException("--runs must be at least 1");
    }
    if (forks < 0 || depth < 1 || (warmup != null && !(warmup < Double.POSITIVE_INFINITY))) {
      throw new IllegalArgumentException(
          "--forks must not be negative, --depth must be positive, and --warmup finite");
    }
    if (files.isEmpty() && (!chosen.equals(List.of(Job.VERTICES)) || goal.isFrontier())) {
      throw new IllegalArgumentException(
          "the built-in suite times vertices; another job or a frontier needs a FILE");
    }
    for (String file : files) {
      boolean stream =
          file.equals(Terminal.STDIN)
              || (Files.exists(Path.of(file))
                  && !Files.isRegularFile(Path.of(file))
                  && !Files.isDirectory(Path.of(file)));
      if (stream && (!here || chosen.contains(Job.LOAD))) {
        throw new IllegalArgumentException(
            InputOptions.name(file)
                + ": it can be read only once, and --forks, --job load and several kernels need a"
                + " file");
      }
    }
  }

  /** The options that need no file's columns, once for each choice of kernel and threads. */
  private List<UnaryOperator<HullOptions>> settings() {
    List<Integer> counts =
        threads == null ? List.of() : OptionValues.list("--threads", threads, Integer::valueOf);
    List<UnaryOperator<HullOptions>> all = new ArrayList<>();
    for (KernelWidth width :
        OptionValues.list("--kernel", kernels, name -> SpeedOptions.width(name, terminal))) {
      if (counts.isEmpty()) {
        all.add(options -> options.toBuilder().kernel(width).build());
      }
      counts.forEach(
          count -> all.add(options -> options.toBuilder().kernel(width).threads(count).build()));
    }
    return all;
  }

  private Timings timeHere(List<Job> chosen, @Nullable Baseline stored, ProgressListener progress)
      throws IOException, InterruptedException {
    HullOptions.Builder builder = surface.addTo(goal.addTo(HullOptions.builder().solver(solver)));
    TuningProfile tuned = profile == null ? null : SpeedOptions.load(profile, terminal);
    HullOptions base = (tuned == null ? builder : builder.profile(tuned)).build();
    int block = tuned == null ? 0 : Widths.block(tuned);
    List<UnaryOperator<HullOptions>> settings = settings();
    List<KernelWidth> widths =
        settings.stream().map(setting -> setting.apply(base).kernel()).toList();
    ReadOptions.Builder reading = input.builder().exact(surface.exact);
    ReadOptions quietly = reading.build();
    try (Workloads workloads = Workloads.of(files, SUITE, reading, goal, base, terminal)) {
      List<String> running = widths.stream().map(width -> Widths.compile(width, block)).toList();
      List<Subject> subjects = new ArrayList<>();
      List<Job.Task> tasks = new ArrayList<>();
      for (Workload workload : workloads.all()) {
        for (int i = 0; i < chosen.size() * settings.size(); i++) {
          Job job = chosen.get(i / settings.size());
          HullOptions options = settings.get(i % settings.size()).apply(workload.options());
          subjects.add(Subject.of(workload, job, options, running.get(i % settings.size())));
          tasks.add(job.on(workload, options, quietly, depth));
        }
      }
      if (stored != null) {
        stored.requireMatch(subjects);
      }
      Turns turns = new Turns(subjects, tasks, progress);
      turns.warmUp(
          Objects.requireNonNullElse(
              warmup, Math.max(WARMUP_SECONDS, MEASURE_SECONDS * subjects.size())),
          warmup == null);
      Baton baton = new Baton(terminal);
      return files.isEmpty()
          ? new Timings(
              turns.measure(runs, SUITE_MEASURE_SECONDS, baton),
              KernelRate.measure(running.stream().distinct().toList(), block))
          : new Timings(turns.measure(runs, MEASURE_SECONDS, baton), List.of());
    }
  }
}
