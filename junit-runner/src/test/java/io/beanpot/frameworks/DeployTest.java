package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Counter;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.test.Caller;
import io.beanpot.test.Deploy;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

class DeployTest {

    @Alternative
    @Dependent
    static class Stamp extends Signature {
        @Override
        public String text() {
            return "stamp";
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @EmbeddedContainerTest
    @Deploy(
            packages = "io.beanpot.office",
            exclude = Counter.class,
            alternatives = Stamp.class,
            clock = "2031-01-01T00:00:00Z")
    @interface OfficeTest {}

    @OfficeTest
    abstract static class Base {
        @Dependent
        static class OfTheBase {}
    }

    static class Narrowed extends Base {
        @Dependent
        static class Own {}

        @Test
        void hasWhatTheAnnotationSays(EmbeddedContainer container, BeanManager beans) {
            assertThat(container.bean(Notes.class).add("signed").body).startsWith("stamp");
            assertThat(container.clock().instant()).isEqualTo("2031-01-01T00:00:00Z");
            assertThat(Stream.of(Own.class, OfTheBase.class, Counter.class, Visitor.class)
                            .map(type -> beans.getBeans(type).size()))
                    .containsExactly(1, 1, 0, 0);
        }
    }

    @EmbeddedContainerTest
    static class Whole {
        @Test
        void hasTheHelpersAndNoOtherTestsBeans(BeanManager beans) {
            assertThat(Stream.of(Visitor.OfRequest.class, Narrowed.Own.class, JupiterTest.Safe.class)
                            .map(type -> beans.getBeans(type).size()))
                    .containsExactly(1, 0, 0);
        }
    }

    @EmbeddedContainerTest
    @Deploy(classes = Signature.class)
    static class UsingAUnitThatNoBeanDoes {
        @PersistenceContext
        EntityManager entities;

        @RepeatedTest(2)
        void runs(EmbeddedContainer container) {
            Note note = new Note();
            container.inTransaction(() -> entities.persist(note));

            assertThat(note.id).isEqualTo(1);
        }
    }

    @Test
    void isInheritedAndWorksAsAMetaAnnotation() {
        Outcome.ofJupiter(Narrowed.class, Whole.class).assertAllPassed(2);
    }

    @Test
    void narrowedDeploymentStartsAUnitForEachClassThatNeedsIt() {
        Outcome.ofJupiter(UsingAUnitThatNoBeanDoes.class).assertAllPassed(2);
        Outcome.ofJupiter(UsingAUnitThatNoBeanDoes.class).assertAllPassed(2);
    }

    @EmbeddedContainerTest
    @Deploy(packages = "no.such.place")
    static class NeverRun {
        @Test
        @Disabled
        void runs() {
            throw new AssertionError();
        }
    }

    @Deploy(properties = "beanpot.clock")
    static class Malformed extends Whole {}

    @Test
    void classWhoseTestsAreDisabledBootsNothing() {
        Outcome.ofJupiter(NeverRun.class).assertAllPassed(0);
    }

    @Test
    void malformedPropertyIsNamed() {
        assertThat(Outcome.ofJupiter(Malformed.class).failureOf("DeployTest$Malformed"))
                .hasMessageContaining("written key=value, not \"beanpot.clock\"");
    }

    @Caller(value = "", roles = "clerk")
    static class NamelessClerk extends Whole {}

    @Test
    void rolesWithoutACallerAreRefused() {
        assertThat(Outcome.ofJupiter(NamelessClerk.class).failureOf("hasTheHelpersAndNoOtherTestsBeans"))
                .hasMessageContaining("has not signed on has no roles");
    }

    static class Undiscovered {}

    @EmbeddedContainerTest
    @Deploy(with = {Undiscovered.class, Narrowed.Own.class})
    static class AddedToAll {
        @Test
        void runs(BeanManager beans) {
            assertThat(Stream.of(Undiscovered.class, Narrowed.Own.class, Notes.class)
                            .map(type -> beans.getBeans(type).size()))
                    .containsExactly(1, 1, 1);
        }
    }

    @EmbeddedContainerTest
    @Deploy(classes = Signature.class, with = Undiscovered.class)
    static class AddedToSome {
        @Test
        void runs(BeanManager beans) {
            assertThat(Stream.of(Undiscovered.class, Signature.class, Notes.class)
                            .map(type -> beans.getBeans(type).size()))
                    .containsExactly(1, 1, 0);
        }
    }

    @Test
    void withAddsClassesAndNarrowsNothing() {
        Outcome.ofJupiter(AddedToAll.class, AddedToSome.class).assertAllPassed(2);
    }
}
