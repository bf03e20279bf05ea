package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cli.shell.Terminal;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Whatever line the quick reader takes, it reads as picocli does. */
class PlainArgumentsTest {
  private static final Terminal TERMINAL =
      new Terminal(
          InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false);

  private static final List<String> PLAIN_JOBS =
      Main.JOBS.stream().filter(job -> !Main.MEASUREMENTS.contains(job)).toList();
  private static final List<String> ODD =
      List.of(
          "-",
          "--",
          "",
          "-1",
          "010",
          "0x10",
          "+3",
          "1e3",
          "true",
          "a,b",
          "@f",
          "\"q\"",
          "help",
          " 4",
          "--exact",
          "--threads=2",
          "-ofile",
          "--no-header",
          "NaN",
          "null",
          "${user.home}");

  private static CommandLine parser(String job) {
    return Parser.of(List.of(job), TERMINAL);
  }

  @ParameterizedTest
  @FieldSource("PLAIN_JOBS")
  void bothFillTheSameFields(String job) throws IllegalAccessException {
    Random random = new Random(job.hashCode());
    CommandSpec spec = parser(job).getSubcommands().get(job).getCommandSpec();
    int taken = 0;
    for (int round = 0; round < 150; round++) {
      List<String> words = line(spec, random);
      Object quick = Main.job(job, TERMINAL);
      if (PlainArguments.fill(quick, words)) {
        taken++;
        words.addFirst(job);
        CommandLine.ParseResult parsed = parser(job).parseArgs(words.toArray(String[]::new));
        assertEquals(
            fields(parsed.subcommand().commandSpec().userObject()), fields(quick), "" + words);
      }
    }
    assertTrue(taken > 30, "only " + taken + " lines were plain");
  }

  private static List<String> line(CommandSpec spec, Random random) {
    List<List<String>> parts = new ArrayList<>();
    spec.positionalParameters().forEach(file -> parts.add(List.of(value(file, random))));
    for (OptionSpec option : spec.options()) {
      for (int i = option.required() ? 0 : 1; i == 0 || random.nextInt(9) == 0; i++) {
        String name = option.names()[random.nextInt(option.names().length)];
        parts.add(option.arity().max() == 0 ? List.of(name) : List.of(name, value(option, random)));
      }
    }
    if (random.nextInt(5) == 0) {
      parts.add(List.of(ODD.get(random.nextInt(ODD.size()))));
    }
    Collections.shuffle(parts, random);
    return new ArrayList<>(parts.stream().flatMap(List::stream).toList());
  }

  private static String value(ArgSpec argument, Random random) {
    if (random.nextInt(8) == 0) {
      return ODD.get(random.nextInt(ODD.size()));
    }
    Object[] constants = argument.type().getEnumConstants();
    return String.valueOf(
        constants == null ? random.nextInt(100) : constants[random.nextInt(constants.length)]);
  }

  private static Map<String, Object> fields(Object owner) throws IllegalAccessException {
    Map<String, Object> values = new TreeMap<>();
    for (Field field : owner.getClass().getDeclaredFields()) {
      field.setAccessible(true);
      Object value = field.get(owner);
      values.put(
          field.getName(),
          field.isAnnotationPresent(CommandLine.Mixin.class) ? fields(value) : value);
    }
    return values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "a b", "a --help", "a -V", "a --threads", "a --format nope", "a --no"})
  void mistakesAndHelpAreLeftToPicocli(String line) {
    List<String> words = line.isEmpty() ? List.of() : List.of(line.split(" "));
    assertFalse(PlainArguments.fill(Main.job("vertices", TERMINAL), words));
  }
}
