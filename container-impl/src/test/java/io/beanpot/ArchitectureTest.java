package io.beanpot;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.logging.LibraryLogging;
import io.beanpot.internal.support.reflect.Members;
import java.util.Arrays;
import java.util.List;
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

    /** Each may use those before it. */
    private static final List<String> GROUPS =
            List.of("security", "support", "core", "application", "component", "subsystem", "container", "entry");

    @Test
    void eachPackageIsInAGroupAndUsesOnlyTheGroupsBeforeIt() {
        String[] all = GROUPS.stream()
                .map(group -> "io.beanpot.internal." + group + "..")
                .toArray(String[]::new);

        classes()
                .that()
                .resideInAPackage("io.beanpot.internal..")
                .should()
                .resideInAnyPackage(all)
                .check(CONTAINER);
        for (int i = 0; i < all.length - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(all[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(all, i + 1, all.length))
                    .check(CONTAINER);
        }
    }

    @Test
    void packagesDependOnEachOtherInOneDirection() {
        slices().matching("io.beanpot.internal.(**)").should().beFreeOfCycles().check(CONTAINER);
    }

    /** The two others implement {@code container.messages()} and {@code faults().redeliver}. */
    @Test
    void containerNamesItsSubsystemsInOneList() {
        noClasses()
                .that()
                .resideInAPackage("..internal.container")
                .and()
                .haveNameNotMatching(".*\\.(BuiltInSubsystems|RunningContainer|ContainerFaults)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal.subsystem.*")
                .check(CONTAINER);
    }

    @Test
    void onlyCodeThatWiresPartsTogetherTakesAllServicesAtOnce() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..internal.container", "..internal.entry..", "..internal.subsystem")
                .and()
                .haveNameNotMatching(".*(Subsystem|\\.CoreServices|\\.Beans|\\.Environment)")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(CoreServices.class, SubsystemContext.class)
                .check(CONTAINER);
    }

    @Test
    void privateFieldsOfLibrariesAreReachedOnlyByTheClassesNamedForThat() {
        noClasses()
                .that()
                .haveSimpleNameNotEndingWith("Internals")
                .should()
                .callMethod(Members.class, "field", Class.class, String.class)
                .check(CONTAINER);
    }

    @ParameterizedTest
    @CsvSource({
        "org\\.h2\\.(?!jdbcx).*, H2Internals|OldH2Internals|H2RegistryInternals|H2Version|H2Snapshot|H2Rows",
        "org\\.hibernate\\.(metamodel|persister|property)\\..*, HibernateGeneration|MetamodelReader|AttributeReader|Instantiators|LazyProxies",
        "org\\.hibernate\\.(id|generator)\\..*, HibernateInternals|HibernateGeneration|HibernateUnit|MetamodelReader|AttributeReader"
    })
    void whatChangesWithALibrarysVersionStaysInItsClasses(String internals, String owners) {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(" + owners + ")(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(internals)
                .check(CONTAINER);
    }

    @ParameterizedTest
    @CsvSource({
        "org.jboss.weld, component.cdi",
        "com.arjuna, core.transaction",
        "org.hibernate, subsystem.persistence.hibernate",
        "org.eclipse.persistence, subsystem.persistence.eclipselink",
        "org.apache.activemq, subsystem.messaging",
        "io.agroal, subsystem.jdbc",
        "org.h2.jdbcx, subsystem.jdbc",
        "org.flywaydb, subsystem.migration",
        "liquibase, subsystem.migration",
        "picocli, entry.launcher"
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
                .resideInAnyPackage("..component.invocation", "..component.bean", "..component.timer")
                .should()
                .callMethodWhere(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "reads an annotation",
                        call -> call.getName().matches("(get(Declared)?Annotations?|isAnnotationPresent).*")))
                .check(CONTAINER);
    }
}
