package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.ejb.AccessLocalException;
import jakarta.ejb.ApplicationException;
import jakarta.ejb.BeforeCompletion;
import jakarta.ejb.CreateException;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBLocalHome;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.Local;
import jakarta.ejb.LocalHome;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.Remove;
import jakarta.ejb.Schedule;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timer;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.ExcludeDefaultInterceptors;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.transaction.UserTransaction;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Min;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.rmi.RemoteException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** Where two rules of the specification meet. */
public class CornersTest extends ContainerTest {

    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Observed {}

    @Observed
    @Interceptor
    @Priority(1)
    public static class Observer {
        @Resource(lookup = "java:comp/EJBContext")
        SessionContext context;

        @Resource(name = "label")
        String label;

        @Resource(name = "jdbc/own")
        DataSource source;

        @Resource
        UserTransaction transaction;

        @AroundInvoke
        Object around(InvocationContext call) throws Exception {
            Events.add("[" + label + "] " + source.equals(context.lookup("jdbc/own")) + " "
                    + (catchThrowable(transaction::begin) instanceof IllegalStateException));
            return call.proceed();
        }
    }

    @Stateless
    @Observed
    public static class Watched {
        public void run() {}
    }

    @Test
    void interceptorThatCdiBindsSharesItsBeansEnvironmentAndTextKeepsItsSpaces() {
        deploy(module(Watched.class, Observer.class).ejbJar(CornersTest.class, """
                <enterprise-beans><session><ejb-name>Watched</ejb-name><env-entry>
                  <env-entry-name>label</env-entry-name><env-entry-type>java.lang.String</env-entry-type><env-entry-value> a </env-entry-value>
                </env-entry></session></enterprise-beans>"""))
                .bean(Watched.class)
                .run();

        assertThat(Events.take()).containsExactly("[ a ] true true");
    }

    @Stateful
    public static class Leaving {
        @Inject
        TransactionSynchronizationRegistry registry;

        public boolean stay() {
            return registry.getTransactionKey() != null;
        }

        @Remove
        public void leave() {}

        @BeforeCompletion
        void completing() {
            Events.add("beforeCompletion");
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
        }
    }

    @Test
    void removedSessionHearsNoMoreOfItsTransaction() {
        deployed(Leaving.class).leave();
        container.inTransaction(container.bean(Leaving.class)::leave);

        assertThat(Events.take()).containsExactly("destroyed", "destroyed");
    }

    @Test
    void injectedRegistrySurvivesPassivation() {
        Leaving leaving = deployed(Leaving.class);
        container.faults().passivateStatefulBeans();

        assertThat(leaving.stay()).isTrue();
    }

    @Singleton
    public static class Doubtful {
        @Resource
        SessionContext context;

        @PostConstruct
        void start() {
            context.setRollbackOnly();
        }

        public void run() {}
    }

    @Test
    void singletonWhoseInitializationRollsBackHasFailed() {
        assertThatThrownBy(deployed(Doubtful.class)::run)
                .isInstanceOf(NoSuchEJBException.class)
                .hasMessageContaining("rolled back");
    }

    public interface Old extends EJBLocalObject {}

    public interface OldHome extends EJBLocalHome {
        Old create() throws CreateException;
    }

    @Stateless
    @LocalHome(OldHome.class)
    public static class OldBean {}

    @Test
    void permissionsCoverTheMethodsThatTheContainerImplements() throws Exception {
        OldHome home =
                deploy(module(OldBean.class).ejbJar(CornersTest.class, """
                <assembly-descriptor>
                  <method-permission><role-name>admin</role-name><method><ejb-name>OldBean</ejb-name><method-name>*</method-name></method></method-permission>
                  <exclude-list><method><ejb-name>OldBean</ejb-name><method-name>remove</method-name></method></exclude-list>
                </assembly-descriptor>""")).bean(OldHome.class);

        assertThatThrownBy(home::create).isInstanceOf(AccessLocalException.class);
        container.runAs("root", List.of("admin"), () -> {
            Old old = home.create();
            assertThatThrownBy(old::remove).isInstanceOf(AccessLocalException.class);
        });
    }

    public static class First {
        @AroundConstruct
        void construct(InvocationContext call) throws Exception {
            Events.add("constructing");
            call.proceed();
        }
    }

    public static class Second {
        @AroundInvoke
        Object around(InvocationContext call) throws Exception {
            Events.add("second");
            return call.proceed();
        }
    }

    public static class Base<T> {
        @EJB
        T neighbour;

        private String text = "base";

        public String inherited() {
            return text;
        }
    }

    @Stateless
    @ExcludeDefaultInterceptors
    public static class Described extends Base<Leaving> {
        private String text = "own";

        public List<Object> describe() {
            return List.of(text, inherited(), neighbour.stay());
        }

        void tick(int unrelated) {}

        void tick(Timer timer) {
            Events.add("tick");
        }
    }

    @Test
    void descriptorReachesConstructorsHiddenFieldsOverloadsAndExcludedInterceptors() {
        Described bean = deploy(module(Described.class, Leaving.class).ejbJar(CornersTest.class, """
                <enterprise-beans><session><ejb-name>Described</ejb-name>
                  <timer><schedule><hour>*</hour></schedule><timeout-method><method-name>tick</method-name><method-params/></timeout-method></timer>
                  <env-entry><env-entry-name>text</env-entry-name><env-entry-value>set</env-entry-value>
                    <injection-target><injection-target-class>#Described</injection-target-class><injection-target-name>text</injection-target-name></injection-target>
                  </env-entry>
                </session></enterprise-beans>
                <assembly-descriptor>
                  <interceptor-binding><ejb-name>*</ejb-name><interceptor-class>#Second</interceptor-class></interceptor-binding>
                  <interceptor-binding><ejb-name>Leaving</ejb-name><exclude-default-interceptors>true</exclude-default-interceptors></interceptor-binding>
                  <interceptor-binding><ejb-name>Described</ejb-name><interceptor-order><interceptor-class>#Second</interceptor-class></interceptor-order></interceptor-binding>
                  <interceptor-binding><ejb-name>Described</ejb-name><interceptor-class>#First</interceptor-class><method><method-name>Described</method-name></method></interceptor-binding>
                </assembly-descriptor>"""))
                .bean(Described.class);

        assertThat(bean.describe()).containsExactly("set", "base", true);
        container.clock().advance(Duration.ofHours(1));
        assertThat(Events.take()).containsExactly("constructing", "second", "beforeCompletion", "tick");
    }

    @jakarta.ejb.Remote
    public interface Relay extends java.rmi.Remote {
        void pass() throws RemoteException;
    }

    @Local
    public interface Counter {
        void count(@Min(1) int times);
    }

    @Stateless
    public static class RelayBean implements Relay, Counter {
        @Override
        public void count(int times) {}

        @Override
        public void pass() {
            throw new NoSuchEJBException("another bean is gone");
        }
    }

    @Test
    void constraintsOfAViewApplyAndAnotherBeansFailureIsNotTakenForThisOnes() {
        Relay relay = deploy(RelayBean.class, Counter.class).bean(Relay.class);

        assertThatThrownBy(() -> container.bean(Counter.class).count(0))
                .hasCauseInstanceOf(ConstraintViolationException.class);
        assertThatThrownBy(relay::pass).isExactlyInstanceOf(RemoteException.class);
    }

    @ApplicationException
    public static class Objection extends RuntimeException {}

    @Stateless
    public static class Failing {

        @Schedule(hour = "*")
        void object() {
            Jndi.watchTransaction();
            throw new Objection();
        }
    }

    @Test
    void timeOutHasNoApplicationExceptions() {
        deploy(Failing.class);
        container.clock().advance(Duration.ofHours(1));

        assertThat(Events.take()).containsExactly("rolled back", "rolled back");
        assertThat(warnings.take()).hasSize(2);
    }

    @Stateless
    @Transactional
    public static class Doubled {}

    @Test
    void transactionalOnAnEnterpriseBeanIsWarnedOf() {
        deploy(Doubled.class);

        assertThat(warnings.take()).singleElement().asString().contains("Use @TransactionAttribute");
    }
}
