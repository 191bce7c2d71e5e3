package io.beanpot;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.beanpot.internal.support.logging.LibraryLogging;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final Logger ARCH_UNIT_LOG = Logger.getLogger("com.tngtech.archunit");

    static {
        // Or ArchUnit, coming first, would leave SLF4J unbound and ActiveMQ's warnings unheard in the later tests.
        LibraryLogging.bindSlf4jIfUnbound();
        ARCH_UNIT_LOG.setLevel(Level.WARNING);
    }

    private static final JavaClasses CONTAINER = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.beanpot");

    @Test
    void packagesDependOnEachOtherInOneDirection() {
        slices().matching("io.beanpot.internal.(*)..").should().beFreeOfCycles().check(CONTAINER);
    }

    @ParameterizedTest
    @CsvSource({
        "org.jboss.weld, cdi",
        "com.arjuna, transaction",
        "org.hibernate, persistence",
        "org.apache.activemq, messaging",
        "io.agroal, jdbc",
        "org.h2, jdbc",
        "org.flywaydb, migration",
        "liquibase, migration",
        "picocli, launcher"
    })
    void eachLibraryStaysInItsPackage(String library, String owner) {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.beanpot.internal." + owner)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(CONTAINER);
    }

    @Test
    void publicTypesKnowNoInternalOnes() {
        noClasses()
                .that()
                .resideInAPackage("io.beanpot")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.beanpot.internal..")
                .check(CONTAINER);
    }

    @Test
    void callsLookUpNoAnnotations() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.invocation", "..internal.bean", "..internal.timer")
                .should()
                .callMethodWhere(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "reads an annotation",
                        call -> call.getName().matches("(get(Declared)?Annotations?|isAnnotationPresent).*")))
                .check(CONTAINER);
    }
}
