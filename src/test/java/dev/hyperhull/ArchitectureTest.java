package dev.hyperhull;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.hyperhull";
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** The packages from the top down. One may use those in the rows below its own, and no others. */
  private static final List<List<String>> ROWS =
      Stream.of(
              "bridge",
              "cli spark",
              "cli.bench cli.command cli.latency cli.tune",
              "cli.measure",
              "cli.options cli.report",
              "cli.shell",
              "io",
              "io.array io.excel io.json io.mesh io.parquet io.polyhedra io.review io.table",
              "io.text",
              "io.source",
              API,
              "hull.live",
              "analysis.cone analysis.interpolation analysis.score analysis.shape hull.snapshot"
                  + " proof.find",
              "hull.query proof.check search.plan",
              "search.reduce",
              "search.engine",
              "search.filter",
              "search.enclose",
              "search.route",
              "search.whiten search.settle",
              "search.distance search.ray polytope.delaunay",
              "search.index polytope.surface",
              "polytope.low polytope.rays",
              "cloud",
              "runtime.parallel",
              "runtime.file runtime.memory runtime.trace",
              "numeric.solver",
              "numeric.kernel",
              "numeric.bounds numeric.exact tuning")
          .map(row -> Stream.of(row.split(" ")).map(ArchitectureTest::fullName).toList())
          .toList();

  private static String fullName(String name) {
    return name.equals(API) ? API : API + "." + name;
  }

  @Test
  void everyPackageIsPlacedAndDescribed() {
    Set<String> packages =
        CLASSES.stream().map(JavaClass::getPackageName).collect(Collectors.toSet());
    assertEquals(ROWS.stream().flatMap(List::stream).collect(Collectors.toSet()), packages);
    for (String name : packages) {
      assertTrue(CLASSES.contain(name + ".package-info"), name);
    }
  }

  @Test
  void dependenciesPointDown() {
    List<String> notBelow = new ArrayList<>();
    for (List<String> row : ROWS) {
      notBelow.addAll(row);
      for (String from : row) {
        String[] forbidden =
            notBelow.stream().filter(to -> !to.equals(from)).toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(from)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(CLASSES);
      }
    }
  }

  @Test
  void theVerifierSharesOnlyStorageAndFractionsWithTheSearch() {
    classes()
        .that()
        .resideInAPackage("..proof.check")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..proof.check",
            "..memory",
            "..exact",
            "java..",
            "org.agrona..",
            "org.jspecify..",
            "ch.randelshofer..")
        .check(CLASSES);
  }

  @Test
  void theTopPackageHoldsOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage(API)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void theEngineNeedsNoOptionalLibraryAndIsAGoodGuest() {
    var engine =
        noClasses()
            .that()
            .resideOutsideOfPackages("..cli..", "..io..", "..spark", "..bridge")
            .and()
            .doNotHaveSimpleName("Decimals");
    engine
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "de.siegmar..",
            "tools.jackson..",
            "ch.randelshofer..",
            "dev.hardwood..",
            "org.dhatim..",
            "org.apache..",
            "me.tongfei..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli..", "..bridge")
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
