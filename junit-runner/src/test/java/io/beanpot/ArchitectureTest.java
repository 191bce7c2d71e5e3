package io.beanpot;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasReturnType.Predicates.rawReturnType;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.beanpot.internal.support.logging.LibraryLogging;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final Logger ARCH_UNIT_LOG = Logger.getLogger("com.tngtech.archunit");

    static {
        // Or ArchUnit, coming first, would leave SLF4J unbound and ActiveMQ's warnings unheard in the later tests.
        LibraryLogging.bindSlf4jIfUnbound();
        ARCH_UNIT_LOG.setLevel(Level.WARNING);
    }

    private static final JavaClasses HARNESS = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.beanpot.test", "io.beanpot.junit", "io.beanpot.testng");

    @Test
    void harnessKnowsOnePackageOfTheContainerBesideItsSupportCode() {
        DescribedPredicate<JavaClass> hidden = resideInAPackage("io.beanpot.internal..")
                .and(resideOutsideOfPackages("io.beanpot.internal.entry.testing", "io.beanpot.internal.support.."));

        noClasses()
                .should()
                .dependOnClassesThat(hidden)
                .orShould()
                .callMethodWhere(target(rawReturnType(hidden)))
                .check(HARNESS);
    }

    @Test
    void packagesDependOnEachOtherInOneDirection() {
        slices().matching("io.beanpot.test.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(HARNESS);
    }
}
