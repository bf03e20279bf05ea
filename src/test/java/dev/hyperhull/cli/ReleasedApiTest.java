package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.hyperhull.cli.shell.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Holds the promise that whatever was released stays. Today's listing goes to {@code target}. */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("native-test-data/released-api.txt");
  private static final Set<String> PACKAGES = Set.of("dev.hyperhull", "dev.hyperhull.io");
  private static final Set<String> CLASSES =
      Set.of(
          "dev.hyperhull.cli.Main",
          "dev.hyperhull.spark.SparkHull",
          "dev.hyperhull.spark.SparkMain");

  @Test
  void everyReleasedTypeMemberCommandAndOptionIsStillThere() throws IOException {
    Set<String> today = new TreeSet<>();
    new ClassFileImporter()
        .importPath("target/classes").stream()
            .filter(
                type ->
                    PACKAGES.contains(type.getPackageName()) || CLASSES.contains(type.getName()))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .forEach(type -> list(type, today));
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false);
    Parser.of(Main.JOBS, terminal)
        .getSubcommands()
        .forEach((name, command) -> list("hyperhull " + name, command, today));
    Files.write(Path.of("target/api.txt"), today);

    List<String> released = Files.readAllLines(RELEASED);
    assertFalse(released.isEmpty());
    assertEquals(List.of(), released.stream().filter(line -> !today.contains(line)).toList());
  }

  private static void list(Class<?> type, Set<String> lines) {
    lines.add(type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> lines.add(type.getName() + " is a " + parent.getTypeName()));
    Stream.of(type.getFields()).map(Field::toGenericString).forEach(lines::add);
    Stream.<Executable>concat(
            Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .map(Executable::toGenericString)
        .forEach(lines::add);
  }

  private static void list(String prefix, CommandLine command, Set<String> lines) {
    lines.add(prefix);
    for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
      for (String name : option.names()) {
        lines.add(
            prefix
                + " "
                + name
                + (option.arity().max() > 0 ? " VALUE" : "")
                + (option.negatable() ? ", negatable" : ""));
        listValues(prefix + " " + name, option.type(), lines);
      }
    }
    command
        .getCommandSpec()
        .positionalParameters()
        .forEach(parameter -> listValues(prefix, parameter.type(), lines));
  }

  private static void listValues(String prefix, Class<?> type, Set<String> lines) {
    for (Object value : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
      lines.add(prefix + " " + value.toString().toLowerCase(Locale.ROOT));
    }
  }
}
