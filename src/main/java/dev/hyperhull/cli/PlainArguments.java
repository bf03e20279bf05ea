package dev.hyperhull.cli;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills a command's fields from a plain command line, by picocli's annotations but without its
 * parser. The JVM cannot keep that parser ready in its cache, so loading it takes as long as a
 * small job does.
 *
 * <p>A line is <i>plain</i> if it has the command's files, its required options, and otherwise only
 * flags and options with a value that cannot be read in two ways. Everything else, and so every
 * mistake and every call for help, is left to picocli.
 */
final class PlainArguments {
  private PlainArguments() {}

  /**
   * Fills the command from the words after its name. False if they are not plain, and then the
   * command must not be used.
   */
  static boolean fill(Object command, List<String> words) {
    try {
      return read(DeclaredArgument.of(command), words);
    } catch (IOException | ReflectiveOperationException | IllegalArgumentException e) {
      return false;
    }
  }

  private static boolean read(List<DeclaredArgument> declared, List<String> words)
      throws IllegalAccessException {
    List<Field> seen = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      DeclaredArgument slot = find(declared, word, seen);
      if (slot == null) {
        return false;
      }
      Class<?> type = slot.field().getType();
      boolean flag = type == boolean.class || type == Boolean.class;
      if (!isValue(word) && !flag && (++i == words.size() || !isValue(words.get(i)))) {
        return false;
      }
      boolean again = seen.contains(slot.field());
      Object value = flag ? true : convert(words.get(i), slot, again);
      if (value == null || (again && type != List.class)) {
        return false;
      }
      slot.field().set(slot.owner(), value);
      seen.add(slot.field());
    }
    return declared.stream().allMatch(slot -> !slot.required() || seen.contains(slot.field()));
  }

  /** The option that a word names, or for a value the first file that is still missing. */
  private static @Nullable DeclaredArgument find(
      List<DeclaredArgument> declared, String word, List<Field> seen) {
    for (DeclaredArgument slot : declared) {
      if (isValue(word)
          ? slot.names().isEmpty() && !seen.contains(slot.field())
          : slot.names().contains(word)) {
        return slot;
      }
    }
    return null;
  }

  /** Whether a word cannot be the name of an option. */
  static boolean isValue(String word) {
    return !word.isEmpty() && (word.equals("-") || word.charAt(0) != '-');
  }

  private static @Nullable Object convert(String word, DeclaredArgument slot, boolean again)
      throws IllegalAccessException {
    Class<?> type = slot.field().getType();
    if (type == List.class) {
      List<Object> all =
          new ArrayList<>(again ? (List<?>) slot.field().get(slot.owner()) : List.of());
      all.add(word);
      return all;
    }
    if (type == int.class || type == Integer.class) {
      return Integer.valueOf(word);
    }
    if (type == long.class) {
      return Long.valueOf(word);
    }
    if (type == double.class || type == Double.class) {
      return Double.valueOf(word);
    }
    if (type == Path.class) {
      return Path.of(word);
    }
    return type.isEnum() ? constant(type, word) : type == String.class ? word : null;
  }

  private static @Nullable Object constant(Class<?> type, String word) {
    for (Object constant : type.getEnumConstants()) {
      if (constant.toString().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    return null;
  }
}
