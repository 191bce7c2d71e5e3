package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.Outcome;
import jakarta.enterprise.inject.spi.CDI;
import org.junit.jupiter.api.Test;
import org.testng.xml.XmlSuite;

class TestNgTest {

    @Test
    void listenerRunsTheClassesThatNameIt() {
        Outcome outcome =
                Outcome.ofTestNg(testng -> {}, TestNgClasses.Bare.class, TestNgClasses.WithoutContainer.class);

        assertThat(outcome.failures()).containsOnlyKeys("failing", "failingInTheBackground", "leaking");
        assertThat(outcome.passed())
                .containsExactlyInAnyOrder("provided", "provided", "withTimeOut", "expecting", "isLeftAlone");
        assertThat(outcome.aborted()).containsExactly("skipping");
        assertThat(outcome.printed("failing")).contains("Notes.texts", "Timeline: ");
    }

    @Test
    void configurationMethodsRunInTheContainerAndTheLastTakesTheLeak() {
        Outcome outcome = Outcome.ofTestNg(testng -> {}, TestNgClasses.Configured.class);

        assertThat(outcome.failures()).containsOnlyKeys("failing", "failingInTheBackground", "after");
        assertThat(outcome.failureOf("after")).hasMessageContaining("Bare.leaking(");
        assertThat(outcome.passed()).hasSize(5);
        assertThatThrownBy(CDI::current).as("the class has ended").isInstanceOf(IllegalStateException.class);
    }

    @Test
    void parallelMethodsTakeTurnsOnTheirOneInstance() {
        Outcome outcome =
                Outcome.ofTestNg(testng -> testng.setParallel(XmlSuite.ParallelMode.METHODS), TestNgClasses.Bare.class);

        assertThat(outcome.failures()).containsOnlyKeys("failing", "failingInTheBackground", "leaking");
    }

    @Test
    void leakFailsThoughTheAfterMethodIsSkipped() {
        assertThat(Outcome.ofTestNg(testng -> {}, TestNgClasses.AfterForOthers.class)
                        .failures())
                .containsOnlyKeys("leaking");
        assertThat(Outcome.ofTestNg(testng -> {}, TestNgClasses.AfterTheLastTime.class)
                        .failureOf("leakingOnce"))
                .hasMessageContaining("An earlier test did not end cleanly");
    }

    @Test
    void instancesOfAFactoryHaveTheirOwnRows() {
        Outcome.ofTestNg(testng -> {}, TestNgClasses.Made.class).assertAllPassed(4);
    }

    @Test
    void eachInvocationUnderOneTimeOutStartsClean() {
        Outcome.ofTestNg(testng -> {}, TestNgClasses.Repeated.class).assertAllPassed(1);
    }

    @Test
    void dryRunStartsNoContainer() {
        System.setProperty("testng.mode.dryrun", "true");
        try {
            Outcome.ofTestNg(testng -> {}, Undeployable.class).assertAllPassed(1);
        } finally {
            System.clearProperty("testng.mode.dryrun");
        }
    }

    @io.beanpot.test.Deploy(packages = "no.such.place")
    @org.testng.annotations.Listeners(io.beanpot.testng.EmbeddedContainerListener.class)
    public static class Undeployable {
        @org.testng.annotations.Test
        public void isOnlyListed() {
            throw new AssertionError("It ran");
        }
    }
}
