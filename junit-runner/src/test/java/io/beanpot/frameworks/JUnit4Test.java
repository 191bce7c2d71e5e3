package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

class JUnit4Test {

    @Test
    void runnerWorksWithRulesTimeOutsAssumptionsAndInheritedTests() {
        Outcome outcome = Outcome.ofJUnit4(JUnit4Classes.WithRunner.class);

        assertThat(outcome.failures()).containsOnlyKeys("leaking", "failing");
        assertThat(outcome.passed()).containsExactlyInAnyOrder("withTimeOut", "plain", "expecting");
        assertThat(outcome.aborted()).containsExactly("assuming");
        assertThat(outcome.printed("failing")).contains("Notes.texts", "Timeline: ");
    }

    @Test
    void ruleDoesTheSameUnderAnotherRunner() {
        Outcome outcome = Outcome.ofJUnit4(JUnit4Classes.WithRule.class);

        assertThat(outcome.failures()).containsOnlyKeys("leaking[0]", "leaking[1]", "failing[0]", "failing[1]");
        assertThat(outcome.passed()).hasSize(6);
        assertThat(outcome.aborted()).hasSize(2);
        assertThat(outcome.printed("failing[1]")).contains("Notes.texts", "Timeline: ");
    }

    @Test
    void ruleKeepsStateThroughAClassUntilAnotherBegins() {
        Outcome.ofJUnit4(
                        JUnit4Classes.CarryingWithRule.class,
                        JUnit4Classes.WithProductionUrl.class,
                        JUnit4Classes.CarryingWithRule.class)
                .assertAllPassed(5);
    }

    @Test
    void memberThatCannotBeInjectedFailsTheTestByName() {
        assertThat(Outcome.ofJUnit4(JUnit4Classes.Unsatisfied.class).failureOf("runs"))
                .hasMessageContaining("Unsatisfied.missing: @EJB finds no session bean");
    }

    @Test
    void classWhoseTestsAreIgnoredBootsNothing() {
        Outcome.ofJUnit4(JUnit4Classes.AllIgnored.class).assertAllPassed(0);
    }

    @Test
    void expectedExceptionIsNotTheContainersOwn() {
        for (Class<?> type : List.of(JUnit4Classes.ExpectingWithRunner.class, JUnit4Classes.ExpectingWithRule.class)) {
            assertThat(Outcome.ofJUnit4(type).printed("throwsNothingItself")).contains("Nothing saw the failure");
        }
    }

    @Test
    void ruleThatRepeatsATestGetsAResetEachTime() {
        Outcome.ofJUnit4(JUnit4Classes.Repeated.class).assertAllPassed(1);
    }

    /** The rule is not told when its class ends, and other tests expect no container in sight. */
    @org.junit.jupiter.api.AfterAll
    static void endTheRulesClass() {
        Outcome.ofJUnit4(JUnit4Classes.WithProductionUrl.class).assertAllPassed(1);
    }

    @Test
    void fixturesRunInTheTransactionsThatTheyAskFor() {
        Outcome.ofJUnit4(JUnit4Classes.TransactionalFixtures.class).assertAllPassed(1);
    }
}
