package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Caller;
import io.beanpot.test.Deploy;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A bean that checks roles, called as two different users. */
@EmbeddedContainerTest
@Deploy(classes = CallerTest.Till.class)
class CallerTest {
    @EJB
    Till till;

    @Stateless
    @RolesAllowed("clerk")
    public static class Till {
        @Resource
        SessionContext context;

        public String open() {
            return "opened by " + context.getCallerPrincipal().getName();
        }
    }

    @Test
    @Caller(value = "ann", roles = "clerk")
    void onlyAClerkOpensTheTill(EmbeddedContainer container) {
        assertThat(till.open()).isEqualTo("opened by ann");

        assertThatThrownBy(() -> container.runAs("bob", List.of("guest"), () -> till.open()))
                .isInstanceOf(EJBAccessException.class);
    }
}
