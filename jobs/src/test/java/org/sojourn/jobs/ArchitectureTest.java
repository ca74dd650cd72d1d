package org.sojourn.jobs;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.jobs.config.InputSettings;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.table.CountTable;

/** Holds the layers that docs/architecture.md describes. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.sojourn");

    /** From the lowest to the highest. A package may use those of lower layers alone. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("files"),
            List.of("parquet"),
            List.of("table"),
            List.of("config"),
            List.of("source", "store"),
            List.of("sql"),
            List.of("input"),
            List.of("stage"),
            List.of("report"),
            List.of("cli"));

    private static final String[] LATER_STAGES = packages(
            "stage.stored", "stage.lifetable", "stage.fertility", "stage.semimarkov", "stage.project", "report");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.sojourn.jobs.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void eachLayerUsesLowerOnesAlone() {
        List<String> notLower =
                new ArrayList<>(LAYERS.stream().flatMap(List::stream).toList());
        assertThat(ALL.getPackage("org.sojourn.jobs").getSubpackages().stream().map(part -> part.getRelativeName()))
                .containsExactlyInAnyOrderElementsOf(notLower);
        for (List<String> layer : LAYERS) {
            for (String name : layer) {
                String[] others =
                        notLower.stream().filter(other -> !other.equals(name)).toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(name))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(others))
                        .check(ALL);
            }
            notLower.removeAll(layer);
        }
    }

    @Test
    void noStageUsesAnother() {
        slices().matching("org.sojourn.jobs.stage.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(resideInAnyPackage(".."), resideInAnyPackage(packages("stage.stored")))
                .check(ALL);
    }

    @Test
    void noLaterStageAsksWhatTheInputWas() {
        noClasses()
                .that()
                .resideInAnyPackage(LATER_STAGES)
                .should()
                .callMethod(InputSettings.class, "isRates")
                .orShould()
                .callMethod(InputSettings.class, "isIndividual")
                .orShould()
                .callMethod(InputSettings.class, "table", String.class)
                .orShould()
                .callMethod(Inputs.class, "rates", boolean.class)
                .orShould()
                .callMethod(Inputs.class, "counts", CountTable.class)
                .check(ALL);
    }

    @Test
    void sparkJobsAreTheStagesAndTheConnectorsAlone() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("stage", "cli", "sql"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark.api..", "org.apache.spark.rdd..")
                .check(ALL);
    }

    @Test
    void onePackageUsesSparkSql() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("sql"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark.sql..")
                .check(ALL);
    }

    /** Both populations are released. */
    @Test
    void noTwoClassesShareAName() {
        Map<String, Long> uses = ALL.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));
        assertThat(uses.keySet().stream().filter(name -> uses.get(name) > 1)).containsExactly("Population");
    }

    private static String[] packages(String... names) {
        return Stream.of(names).map(name -> "org.sojourn.jobs." + name + "..").toArray(String[]::new);
    }
}
