package org.sojourn.model;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.estimation.CellProbabilities;

class ArchitectureTest {
    private static final JavaClasses MODEL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.sojourn.model");

    @Test
    void theModelUsesNoSparkAndNoInputOrOutput() {
        classes()
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                "",
                                "org.sojourn.model..",
                                "java.lang..",
                                "java.math..",
                                "java.time..",
                                "java.util..",
                                "org.apache.commons.math3..",
                                "org.jspecify..")
                        .or(belongToAnyOf(Serializable.class)))
                .check(MODEL);
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(MODEL);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.sojourn.(**)")
                .should()
                .beFreeOfCycles()
                // A released front, of which nothing in the model makes use.
                .ignoreDependency(belongToAnyOf(CellProbabilities.class), resideInAnyPackage("..internal.."))
                .check(MODEL);
    }

    @Test
    void theNumericsKnowNoDemography() {
        noClasses()
                .that()
                .resideInAPackage("..internal.numeric")
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("org.sojourn..").and(not(resideInAnyPackage("..internal.numeric"))))
                .check(MODEL);
    }

    @Test
    void noPublicMemberShowsAnInternalType() {
        Stream<JavaClass> shown = MODEL.stream()
                .filter(type -> isVisible(type) && !type.getPackageName().contains(".internal"))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());
        assertThat(shown.map(JavaClass::getName)).isNotEmpty().noneMatch(name -> name.contains(".internal."));
    }

    @Test
    void everyPackageHasItsMap() {
        assertThat(MODEL.stream()
                        .map(type -> "src/main/java/" + type.getPackageName().replace('.', '/'))
                        .distinct())
                .allSatisfy(folder ->
                        assertThat(Path.of(folder, "package-info.java")).exists());
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
    }
}
