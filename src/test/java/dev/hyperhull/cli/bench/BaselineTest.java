package dev.hyperhull.cli.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.numeric.kernel.Cpu;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BaselineTest {
  private final Random random = new Random(1);

  private static Subject subject(String input, Job job, int threads) {
    return new Subject(input, job, 100, 5, 4000, threads, "512", "", "auto");
  }

  /** Launches whose medians are these, each with runs that scatter by 3%. */
  private Result result(Subject subject, double yardstick, double... medians) {
    return new Result(
        subject,
        Map.of("vertices", 7),
        Map.of(),
        Arrays.stream(medians)
            .mapToObj(
                median ->
                    new Launch(
                        DoubleStream.generate(() -> median * Math.exp(0.03 * random.nextGaussian()))
                            .limit(40)
                            .toArray(),
                        0,
                        yardstick,
                        ""))
            .toList());
  }

  private Result result(double yardstick, double... medians) {
    return result(subject("a.csv", Job.VERTICES, 2), yardstick, medians);
  }

  private static Baseline baseline(String cpu, Result... stored) {
    return new Baseline(Path.of("old.json"), cpu, List.of(stored), 0.1);
  }

  private static boolean isSlower(Result old, Result now) {
    return baseline(Cpu.NAME, old).compare(now).orElseThrow().slower();
  }

  @Test
  void anAlarmNeedsMoreThanTheNoiseAndTheThreshold() {
    assertFalse(isSlower(result(1, 1), result(1, 1.25)));
    assertTrue(isSlower(result(1, 1), result(1, 1.6)));
    assertTrue(baseline(Cpu.NAME, result(1, 1.6)).compare(result(1, 1)).orElseThrow().faster());
  }

  @Test
  void launchesThatAgreeShowASmallerChangeAndThoseThatScatterDoNot() {
    assertTrue(isSlower(result(1, 1, 1, 1, 1, 1), result(1, 1.25, 1.25, 1.25, 1.25, 1.25)));
    assertFalse(isSlower(result(1, 1, 0.8, 1, 1.3, 1), result(1, 1.25, 1, 1.25, 1.6, 1.25)));
  }

  @Test
  void aSlowSpellOfTheMachineIsNoiseButASlowerCpuIsNot() {
    assertFalse(isSlower(result(1, 1), result(2, 2)));
    assertTrue(isSlower(result(1, 1), result(2, 4)));
    assertTrue(baseline("another", result(1, 1)).compare(result(2, 2)).orElseThrow().slower());
  }

  @Test
  void oneStalledRunAmongAFewHidesNoAlarm() {
    Result now =
        new Result(
            result(1, 1).subject(),
            Map.of(),
            Map.of(),
            List.of(new Launch(new double[] {2, 2, 2, 2, 40}, 0, 1, "")));
    assertTrue(isSlower(result(1, 1), now));
  }

  @Test
  void resultsMatchByFileNameAndJobAndThenBySettings() {
    Result one = result(subject("old/a.csv", Job.VERTICES, 1), 1, 2);
    Result two = result(subject("old/a.csv", Job.VERTICES, 2), 1, 1);
    Baseline stored = baseline(Cpu.NAME, result(subject("a.csv", Job.LOAD, 2), 1, 9), one, two);
    assertEquals(two, stored.compare(result(1, 1)).orElseThrow().stored());
    assertEquals(
        one,
        stored.compare(result(subject("a.csv", Job.VERTICES, 4), 1, 1)).orElseThrow().stored());
    assertThrows(
        IOException.class,
        () ->
            stored.requireMatch(
                List.of(subject("b.csv", Job.VERTICES, 2), subject("a.csv", Job.VOLUME, 2))));
  }

  @Test
  void aLaunchHasNotSettledWhileTheJitWorksOrTheSamplesDrift() {
    double[] steady = result(1, 1).samples();
    double[] falling =
        IntStream.range(0, 40).mapToDouble(i -> steady[i] * (2 - i / 40.0)).toArray();
    assertEquals("", Launch.judge(steady, 0, 1, 0.01).doubt());
    assertTrue(Launch.judge(steady, 0, 1, 0.5).doubt().contains("JIT was still at work for 50%"));
    assertTrue(Launch.judge(falling, 0, 1, 0.01).doubt().contains("drift"));
  }

  @Test
  void settingsTakeTurnsAndARunThatChangesItsAnswerIsAFault()
      throws IOException, InterruptedException {
    StringBuilder order = new StringBuilder();
    Function<String, Job.Task> task =
        name ->
            () -> {
              order.append(name);
              return () ->
                  new Job.Outcome(Map.of(), Map.of(), name.equals("c") ? order.length() : 0);
            };
    List<Subject> subjects = List.of(subject("a", Job.VERTICES, 1), subject("b", Job.VERTICES, 1));
    Baton baton =
        new Baton(
            new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false));
    List<Result> results =
        new Turns(subjects, List.of(task.apply("a"), task.apply("b")), (_, _, _) -> {})
            .measure(3, 0, baton);
    assertTrue(order.toString().matches("aba+b+a+b+"), order::toString);
    assertEquals(3, results.getLast().samples().length);
    Turns changing =
        new Turns(subjects, List.of(task.apply("a"), task.apply("c")), (_, _, _) -> {});
    assertThrows(IllegalStateException.class, () -> changing.measure(1, 0, baton));
  }
}
