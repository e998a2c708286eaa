package org.polygain.experiments;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.api.ConeSolver;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.polygain");

  /** So no solver knows control or another solver, and synthesis names no solver. */
  @ParameterizedTest
  @CsvSource({
    "api,           api",
    "linalg,        linalg api",
    "admm.core,     admm.core api linalg",
    "admm.sgs,      admm.sgs admm.core api linalg",
    "admm.classic,  admm.classic admm.core api linalg",
    "cuttingplane,  cuttingplane api linalg",
    "interiorpoint, interiorpoint api linalg",
    "simulation,    simulation linalg",
    "synthesis,     synthesis api linalg simulation",
    "formats,       formats api synthesis"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.polygain..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages(allowed))))
        .check(PRODUCT);
  }

  @Test
  void onlyExperimentsKnowsGuiceAndTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.polygain.experiments.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.inject..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void aSolverKeepsNoState() {
    classes().that().implement(ConeSolver.class).should().haveOnlyFinalFields().check(PRODUCT);
  }

  private static String[] packages(String modules) {
    return Arrays.stream(modules.split(" "))
        .map(module -> "org.polygain." + module + "..")
        .toArray(String[]::new);
  }
}
