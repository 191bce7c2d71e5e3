package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.AfterBegin;
import jakarta.ejb.AfterCompletion;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Local;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Remote;
import jakarta.ejb.Schedule;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bean here breaks the rules that its annotation quotes, and no other. A strict container refuses them all. */
@SuppressWarnings("unused")
public class RulesTest extends ContainerTest {

    @Retention(RetentionPolicy.RUNTIME)
    @interface Refused {
        String[] value();
    }

    static Stream<Class<?>> brokenBeans() {
        return Stream.of(RulesTest.class.getDeclaredClasses()).filter(type -> type.isAnnotationPresent(Refused.class));
    }

    @ParameterizedTest
    @MethodSource("brokenBeans")
    void isRefusedWithThePlaceAndTheRule(Class<?> bean) {
        set("beanpot.strict", "true");

        List<String> problems = problemsOf(bean);

        assertThat(problems).hasSameSizeAs(bean.getAnnotation(Refused.class).value());
        for (String expected : bean.getAnnotation(Refused.class).value()) {
            assertThat(problems).anySatisfy(problem -> assertThat(problem).startsWith(bean.getSimpleName() + expected));
        }
    }

    @Stateless
    @Refused({": a bean class must be public", ": a bean class must not be final"})
    static final class Shut {}

    @Stateless
    @Refused(": a bean class must not be abstract")
    public abstract static class Vague {}

    @Stateless
    @Refused(": a bean class needs a public constructor without parameters")
    public static class Demanding {
        public Demanding(int size) {}
    }

    @Stateless
    @Singleton
    @Refused(": a bean is of one kind")
    public static class Undecided {}

    @Stateless
    @Refused({
        ".fixed: must not be final",
        ".text: an @Asynchronous method returns void or Future, not String",
        ".risky: an @Asynchronous method that returns void must not declare checked exceptions",
        ".torn: @PermitAll, @DenyAll and @RolesAllowed exclude each other"
    })
    public static class Methods {
        public final void fixed() {}

        @Asynchronous
        public String text() {
            return "";
        }

        @Asynchronous
        public void risky() throws IOException {}

        @PermitAll
        @DenyAll
        public void torn() {}
    }

    @Stateless
    @Local(Runnable.class)
    @Refused(": does not implement java.lang.Runnable.run")
    public static class Boastful {}

    @Stateless
    @Local(Runnable.class)
    @Remote(Runnable.class)
    @Refused(": java.lang.Runnable cannot be both its local and its remote view")
    public static class Everywhere {
        public void run() {}
    }

    @Stateless
    @Refused({
        ": a class has at most one @PostConstruct method",
        ".end: a bean's lifecycle callback reads void end()",
        ".around: an interceptor method reads Object around(InvocationContext)",
        ": only a stateful bean can have session synchronization"
    })
    public static class Callbacks {
        @PostConstruct
        void first() {}

        @PostConstruct
        void second() {}

        @PreDestroy
        void end(int code) {}

        @AroundInvoke
        void around() {}

        @AfterBegin
        void begun() {}
    }

    @Stateful
    @TransactionManagement(TransactionManagementType.BEAN)
    @Refused({": session synchronization needs container-managed", ".ring: a stateful bean cannot have timers"})
    public static class Conversation {
        @AfterBegin
        void begun() {}

        @Timeout
        void ring() {}
    }

    @Singleton
    @DependsOn({"Timed", "Nobody"})
    @Refused({
        ": @DependsOn goes in a circle: Timed -> Timed",
        ": @DependsOn(\"Nobody\") names no singleton",
        ".late: in its schedule, hour = \"25\" is not valid",
        ".ring: a time-out method returns void",
        ".ring: a time-out method runs as REQUIRED, REQUIRES_NEW or NOT_SUPPORTED, not MANDATORY",
        ".start: a lifecycle callback runs as REQUIRED, REQUIRES_NEW or NOT_SUPPORTED, not NEVER"
    })
    public static class Timed {
        @Schedule(hour = "25")
        void late() {}

        @Timeout
        @TransactionAttribute(TransactionAttributeType.MANDATORY)
        int ring() {
            return 0;
        }

        @PostConstruct
        @TransactionAttribute(TransactionAttributeType.NEVER)
        void start() {}
    }

    @MessageDriven
    @Refused(".onMessage: a message listener runs as REQUIRED or NOT_SUPPORTED, not SUPPORTS")
    public static class Listener implements MessageListener {
        @Override
        @TransactionAttribute(TransactionAttributeType.SUPPORTS)
        public void onMessage(Message message) {}
    }

    @Stateless
    @Refused({
        ".shared: cannot be injected",
        ".transaction: a bean with container-managed transactions gets no UserTransaction"
    })
    public static class References {
        @Resource
        static SessionContext shared;

        @Resource
        UserTransaction transaction;
    }

    @Stateless
    @Local(Object.class)
    @Refused(": its view java.lang.Object is no interface")
    public static class Classy {}

    @Stateless
    @Local(Runnable.class)
    @Refused(".run: must return void, as it does in java.lang.Runnable")
    public static class Talkative {
        public String run() {
            return "";
        }
    }

    @MessageDriven(messageListenerInterface = Runnable.class)
    @Refused(": it listens as java.lang.Runnable, and resource adapters are not supported")
    public static class Adapted implements Runnable {
        @Override
        public void run() {}
    }

    @MessageDriven(
            activationConfig = @ActivationConfigProperty(propertyName = "messageSelector", propertyValue = "weight >"))
    @Refused(": the messageSelector \"weight >\" is not valid")
    public static class Choosy implements MessageListener {
        @Override
        public void onMessage(Message message) {}
    }

    @MessageDriven(activationConfig = @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "many"))
    @Refused(": maxSession is a number from 1 to 9999, not \"many\"")
    public static class Greedy implements MessageListener {
        @Override
        public void onMessage(Message message) {}
    }

    @Stateful
    @Refused({
        ".construct: @AroundConstruct belongs in an interceptor class",
        ".ended: this session synchronization callback reads void ended(boolean)"
    })
    public static class Misplaced {
        @AroundConstruct
        void construct() {}

        @AfterCompletion
        void ended() {}
    }

    @Stateless
    @Refused(": only one method may be @Timeout")
    public static class Alarmed {
        @Timeout
        void ring() {}

        @Timeout
        void buzz() {}
    }

    @Stateless
    @EJB(name = "nameless")
    @Refused({
        ": a reference on a class needs a name and a type",
        ".torn: @EJB takes beanName or lookup, not both",
        ".setBoth: a method that receives a resource takes exactly one"
    })
    public static class Needy {
        @EJB(beanName = "Needy", lookup = "java:module/Needy")
        Needy torn;

        @Resource
        void setBoth(SessionContext context, TimerService timers) {}
    }
}
