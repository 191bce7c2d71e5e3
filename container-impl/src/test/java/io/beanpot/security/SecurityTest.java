package io.beanpot.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DeclareRoles;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.annotation.security.RunAs;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.Schedule;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

public class SecurityTest extends ContainerTest {

    @RolesAllowed("clerk")
    public static class Counter {
        public void serve() {}
    }

    @Stateless
    @DeclareRoles("auditor")
    @RolesAllowed({"manager", "owner"})
    public static class Bank extends Counter {
        @Resource
        SessionContext context;

        @Inject
        Principal principal;

        public String openVault() {
            return whoAmI();
        }

        @PermitAll
        public String whoAmI() {
            return context.getCallerPrincipal().getName() + "/" + principal.getName()
                    + (context.isCallerInRole("auditor") ? ", an auditor" : "");
        }

        @RolesAllowed("**")
        public void enter() {}

        @DenyAll
        public void rob() {}

        @PermitAll
        @Asynchronous
        public Future<String> whoAmILater() {
            return new AsyncResult<>(whoAmI());
        }

        @Asynchronous
        public Future<String> openLater() {
            return new AsyncResult<>("open");
        }
    }

    @Test
    void methodNeedsTheRolesOfTheClassThatDeclaresIt() {
        Bank bank = deployed(Bank.class);

        container.runAs("ada", List.of("owner", "auditor"), () -> {
            assertThat(bank.openVault()).isEqualTo("ada/ada, an auditor");
            assertThatThrownBy(bank::serve)
                    .isInstanceOf(EJBAccessException.class)
                    .hasMessage("Bank.serve needs one of the roles [clerk], and the caller ada has [auditor, owner]");
            assertThatThrownBy(bank::rob).isInstanceOf(EJBAccessException.class);
            bank.enter();
        });
    }

    @Test
    void anonymousCallerOnlyGetsWhatIsOpenToAll() {
        Bank bank = deployed(Bank.class);

        assertThat(bank.whoAmI()).isEqualTo("anonymous/anonymous");
        assertThatThrownBy(bank::enter).isInstanceOf(EJBAccessException.class);
        assertThatThrownBy(bank.openLater()::get).hasCauseInstanceOf(EJBAccessException.class);
    }

    @Test
    void callerTravelsIntoAnAsynchronousCallAndDoesNotLinger() throws Exception {
        set("beanpot.background.threads", "1");
        Bank bank = deployed(Bank.class);

        assertThat(container.runAs("ada", List.of(), bank::whoAmILater).get()).isEqualTo("ada/ada");
        assertThat(bank.whoAmILater().get()).isEqualTo("anonymous/anonymous");
    }

    @Stateless
    @RunAs("manager")
    public static class Agent {
        @EJB
        Bank bank;

        @Resource
        SessionContext context;

        public String act() {
            return context.getCallerPrincipal() + ", manager: " + context.isCallerInRole("manager") + "; "
                    + bank.openVault();
        }

        @Schedule
        void nightly() {
            Events.add(act());
        }
    }

    @Test
    void runAsChangesWhoCallsOthersAndNotWhoCalledTheBean() {
        Agent agent = deployed(Agent.class, Bank.class);

        assertThat(container.runAs("ada", List.of(), agent::act)).isEqualTo("ada, manager: false; manager/manager");
        container.runAs("ada", List.of(), () -> container.clock().advance(Duration.ofDays(1)));
        assertThat(Events.take()).containsExactly("anonymous, manager: false; manager/manager");
    }

    @Test
    void descriptorOverridesPermissionsAndLinksRoles() {
        Bank bank = deploy(module(Bank.class).ejbJar(SecurityTest.class, """
                        <enterprise-beans><session><ejb-name>Bank</ejb-name>
                          <security-role-ref><role-name>auditor</role-name><role-link>inspector</role-link></security-role-ref>
                        </session></enterprise-beans>
                        <assembly-descriptor>
                          <method-permission><role-name>inspector</role-name>
                            <method><ejb-name>Bank</ejb-name><method-name>openVault</method-name></method>
                          </method-permission>
                          <exclude-list><method><ejb-name>Bank</ejb-name><method-name>whoAmI</method-name></method></exclude-list>
                        </assembly-descriptor>""")).bean(Bank.class);

        assertThat(container.runAs("bo", List.of("inspector"), bank::openVault)).isEqualTo("bo/bo, an auditor");
        assertThatThrownBy(bank::whoAmI).isInstanceOf(EJBAccessException.class);
    }
}
