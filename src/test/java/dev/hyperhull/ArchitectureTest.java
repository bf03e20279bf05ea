package dev.hyperhull;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** Each package, and the packages that it may use beside those that they may use. */
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          Map.entry(".memory", List.of()),
          Map.entry(".kernel", List.of(".memory")),
          Map.entry(".solver", List.of(".kernel")),
          Map.entry(".search.space", List.of(".solver")),
          Map.entry(".search.judge", List.of(".search.space")),
          Map.entry(".search.screen", List.of(".search.judge")),
          Map.entry(".search", List.of(".search.screen")),
          Map.entry(".proof", List.of(".memory")),
          Map.entry("", List.of(".search", ".proof")),
          Map.entry(".io", List.of("")),
          Map.entry(".spark", List.of("")),
          Map.entry(".cli", List.of(".io")));

  private static Stream<String> reach(String from) {
    return Stream.concat(
        Stream.of(from), MAY_USE.get(from).stream().flatMap(ArchitectureTest::reach));
  }

  @Test
  void everyPackageIsPlaced() {
    Set<String> packages =
        CLASSES.stream()
            .map(type -> type.getPackageName().substring("dev.hyperhull".length()))
            .collect(Collectors.toSet());
    assertEquals(MAY_USE.keySet(), packages);
  }

  @Test
  void dependenciesPointOneWay() {
    for (String from : MAY_USE.keySet()) {
      List<String> allowed = reach(from).toList();
      String[] forbidden =
          MAY_USE.keySet().stream()
              .filter(to -> !allowed.contains(to))
              .map(to -> "dev.hyperhull" + to)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("dev.hyperhull" + from)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(forbidden)
          .check(CLASSES);
    }
  }

  @Test
  void theEngineNeedsNoOptionalLibraryAndIsAGoodGuest() {
    var engine = noClasses().that().resideOutsideOfPackages("..cli", "..io", "..spark");
    engine
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "de.siegmar..",
            "ch.randelshofer..",
            "dev.hardwood..",
            "org.apache..",
            "me.tongfei..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(ForkJoinPool.class, "commonPool")
        .check(CLASSES);
  }

  @Test
  void onlyTheApiAndTheReadersAreExported() throws IOException {
    try (InputStream in = Files.newInputStream(Path.of("target/classes/module-info.class"))) {
      var exports = java.lang.module.ModuleDescriptor.read(in).exports();
      assertEquals(
          Set.of("dev.hyperhull", "dev.hyperhull.io"),
          exports.stream().map(export -> export.source()).collect(Collectors.toSet()));
    }
  }
}
