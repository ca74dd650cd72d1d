package org.sojourn.model;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Serializable;
import org.junit.jupiter.api.Test;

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
        slices().matching("org.sojourn.(**)").should().beFreeOfCycles().check(MODEL);
    }
}
