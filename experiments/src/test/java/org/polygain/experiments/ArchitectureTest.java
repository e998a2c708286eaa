package org.polygain.experiments;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.api.ConeSolver;

/** Holds docs/architecture.md. A module is named here by its package. */
class ArchitectureTest {
  private static final String ROOT = "org.polygain.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.polygain");

  private static final List<Dependency> USES =
      PRODUCT.stream()
          .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
          .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
          .toList();

  /**
   * Classes under {@code internal} that some other modules use on purpose.
   *
   * @param place a package
   * @param names its classes, or * for its public ones and those of its subpackages
   */
  private record Shared(String place, String names, String users, String reason) {
    boolean allows(Dependency use) {
      String target = use.getTargetClass().getBaseComponentType().getName();
      String pattern = names.equals("*") ? ".*" : "(" + names.replace(' ', '|') + ")(\\$.*)?";
      return target.matches(Pattern.quote(ROOT + place + ".") + pattern)
          && words(users).contains(module(use.getOriginClass()));
    }
  }

  private static final List<Shared> SHARED =
      List.of(
          new Shared(
              "api.internal",
              "OverflowException",
              "synthesis experiments",
              "an overflow is told from a fault by its type"),
          new Shared(
              "api.internal.cluster",
              "Cluster",
              "synthesis study experiments",
              "proofs and studies send work to other machines without knowing Spark"),
          new Shared(
              "linalg.internal",
              "*",
              "admm.core cuttingplane interiorpoint outside simulation synthesis",
              "the numerical kernels are no promise to users"),
          new Shared(
              "admm.core.internal", "*", "admm.sgs admm.classic", "the two sweeps share one loop"),
          new Shared(
              "engine.internal",
              "Wiring Configuration UsageException",
              "study experiments",
              "plug-ins and settings given as text are not in the facade"),
          new Shared(
              "outside.internal",
              "OutsideSolver",
              "engine experiments",
              "other programs are chosen by name, and listed with whether they are installed"),
          new Shared(
              "formats.internal.sdpa",
              "SdpaWriter",
              "outside",
              "one writer for SDPA files, whose blocks another program's answer is read by"),
          new Shared(
              "reports.internal", "*", "study experiments", "pages have no released Java API"),
          new Shared(
              "study.internal",
              "Comparison Overrides Recipe Subject",
              "experiments",
              "studies have no released Java API"),
          new Shared(
              "formats.internal.document",
              "Documents Node Fields Suggestions",
              "study experiments",
              "study and configuration files are parsed, and refused by line, as problem files are"),
          new Shared(
              "formats.internal.io",
              "AtomicFiles TextFiles Mirror Limits Numbers",
              "study experiments",
              "all files share one decoding, one set of limits and one atomic write"),
          new Shared(
              "formats.internal.mat",
              "MatDocument MatWriter",
              "experiments",
              "the MATLAB binding's request and answer are MAT-files"),
          new Shared(
              "formats.internal.problem",
              "ProblemFile SystemFile  ControllerFile",
              "study experiments",
              "the files that a problem names are fingerprinted, and never overwritten; a stored gain tells its variation"),
          new Shared(
              "formats.internal.result",
              "JsonText StoredResult",
              "study experiments",
              "one writer for JSON, and for results of cone programs"));

  /**
   * Each of these released packages holds both types and the entry points to code that uses those
   * types. Neither can move, so the step from there into {@code internal} may close a cycle.
   */
  private static final String[] TYPES_BESIDE_ENTRY_POINTS = {ROOT + "formats", ROOT + "synthesis"};

  /** So no solver knows control or another solver, and nothing names a solver. */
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
    "formats,       formats api synthesis simulation",
    "outside,       outside api linalg formats",
    "engine,        engine api synthesis formats outside",
    "reports,       reports api synthesis simulation",
    "study,         study engine reports api synthesis formats",
    "experiments,   experiments study engine reports api synthesis simulation formats outside"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    assertThat(USES.stream().filter(use -> module(use.getOriginClass()).equals(module)))
        .isNotEmpty()
        .filteredOn(use -> !words(allowed).contains(module(use.getTargetClass())))
        .isEmpty();
  }

  /**
   * A row names a module, a package under its {@code internal}, and the others there that it may
   * use. The package {@code internal} itself is named "internal". The released package is free.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          experiments, cli,       reproduce
          experiments, reproduce, ''
          synthesis,   algebra,   ''
          synthesis,   model,     algebra
          synthesis,   lmi,       algebra model
          synthesis,   proof,     algebra model lmi
          synthesis,   analysis,  algebra model lmi proof
          synthesis,   local,     algebra model analysis
          synthesis,   fullorder, algebra model
          synthesis,   job,              model lmi proof
          synthesis,   scaling,   algebra model lmi job
          synthesis,   program,   algebra model lmi scaling
          synthesis,   bound,     algebra model lmi scaling program
          synthesis,   search,    algebra model lmi proof analysis job scaling program bound
          synthesis,   result,    model lmi proof analysis job
          synthesis,   design,    algebra model lmi proof analysis local fullorder job scaling program bound search result
          """)
  void anInternalPackageUsesOnlyThoseNamed(String module, String part, String allowed) {
    Predicate<JavaClass> inModule = type -> module(type).equals(module) && isInternal(type);
    assertThat(USES)
        .filteredOn(use -> inModule.test(use.getOriginClass()))
        .filteredOn(use -> part(use.getOriginClass()).equals(part))
        .isNotEmpty()
        .filteredOn(use -> inModule.test(use.getTargetClass()))
        .filteredOn(use -> !words(part + " " + allowed).contains(part(use.getTargetClass())))
        .isEmpty();
  }

  @Test
  void anotherModulesInternalsAreUsedOnlyOnPurpose() {
    List<Dependency> reaching =
        USES.stream()
            .filter(use -> isInternal(use.getTargetClass()))
            .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())))
            .toList();

    assertThat(reaching)
        .filteredOn(use -> SHARED.stream().noneMatch(one -> one.allows(use)))
        .isEmpty();
    assertThat(SHARED)
        .as("each exception is still needed")
        .allMatch(one -> reaching.stream().anyMatch(one::allows));
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching(ROOT + "(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAnyPackage(TYPES_BESIDE_ENTRY_POINTS), resideInAPackage("..internal.."))
        .check(PRODUCT);
  }

  @Test
  void theProofKnowsNoSolverAndNoClock() {
    noClasses()
        .that()
        .resideInAnyPackage("..synthesis.internal.proof", "..synthesis.internal.model")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + "api..", "java.time..", "java.util.concurrent..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(PRODUCT);
  }

  @Test
  void oneLoopRunsTheSolver() {
    assertThat(PRODUCT.get(ROOT + "synthesis.internal.job.Job").getMethodCallsToSelf())
        .filteredOn(call -> call.getName().equals("solve"))
        .extracting(call -> call.getOriginOwner().getSimpleName())
        .containsExactly("WorkingSetLoop");
  }

  /** Only {@code Worker} reads one, to say where a solver crashed. */
  @Test
  void noFailureIsClassifiedByItsStackTrace() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName(ROOT + "study.internal.Worker")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(StackTraceElement.class, StackWalker.class)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "com.google.inject.., engine.internal",
    "io.jhdf..,           formats.internal.mat",
    "picocli..,           experiments.internal.cli",
    "org.jfree..,         reports.internal",
    "org.apache.batik..,  reports.internal"
  })
  void aLibraryIsKnownToOnePackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void aSolverKeepsNoState() {
    classes().that().implement(ConeSolver.class).should().haveOnlyFinalFields().check(PRODUCT);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  /** Returns the first package under {@code internal}, or that word itself. */
  private static String part(JavaClass type) {
    String below = type.getPackageName().replaceFirst(".*\\.internal\\.?", "");
    return below.isEmpty() ? "internal" : below.replaceFirst("\\..*", "");
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  /** The facade keeps its released package, in the module engine. */
  private static String module(JavaClass type) {
    String name = type.getPackageName().substring(ROOT.length());
    return name.equals("experiments") ? "engine" : name.replaceFirst("\\.internal.*", "");
  }
}
