package io.beanpot.interception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Remove;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.enterprise.util.Nonbinding;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.jboss.weld.interceptor.WeldInvocationContext;
import org.junit.jupiter.api.Test;

public class InvocationContextTest extends ContainerTest {

    public static class Busy extends Exception {}

    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Retried {
        @Nonbinding
        int times() default 0;
    }

    @Retried
    @Interceptor
    @Priority(1)
    public static class Retry {
        @AroundInvoke
        Object retry(InvocationContext call) throws Exception {
            // Before Jakarta EE 11, only Weld's subtype has this method.
            Retried binding = (Retried) ((WeldInvocationContext) call)
                    .getInterceptorBindings()
                    .iterator()
                    .next();
            for (int left = binding.times(); ; left--) {
                try {
                    return call.proceed();
                } catch (Busy e) {
                    if (left == 0) {
                        throw e;
                    }
                }
            }
        }
    }

    public static class Rewrite {
        @AroundInvoke
        Object rewrite(InvocationContext call) throws Exception {
            assertThatIllegalArgumentException().isThrownBy(() -> call.setParameters(new Object[] {"text"}));
            assertThatIllegalArgumentException().isThrownBy(() -> call.setParameters(new Object[] {null}));
            call.setParameters(new Object[] {(int) call.getParameters()[0] * 2});
            call.getContextData().put("by", call.getMethod().getName());
            return call.proceed() + "!";
        }
    }

    @Stateless
    public static class Line {
        @Resource
        SessionContext context;

        @Retried(times = 2)
        public void dial() throws Busy {
            Events.add("dialled");
            throw new Busy();
        }

        @Interceptors(Rewrite.class)
        public String say(int number) {
            return number + " " + context.getContextData();
        }
    }

    @Test
    void interceptorSeesItsBindingMayProceedAgainAndPassesOnCheckedExceptions() {
        assertThatThrownBy(deployed(Line.class, Retry.class)::dial).isInstanceOf(Busy.class);
        assertThat(Events.take()).hasSize(3);
    }

    @Test
    void interceptorChangesParametersAndResultAndSharesData() {
        assertThat(deployed(Line.class).say(21)).isEqualTo("42 {by=say}!");
    }

    public static class Life {
        @EJB
        Line line;

        @AroundConstruct
        void construct(InvocationContext call) throws Exception {
            Events.add("before construction: injected " + (line != null) + ", target " + call.getTarget());
            call.proceed();
            Events.add("constructed by " + call.getConstructor().getParameterCount() + " parameter, injected "
                    + (((Built) call.getTarget()).context != null));
        }

        @PostConstruct
        @PreDestroy
        void event(InvocationContext call) throws Exception {
            assertThatIllegalStateException().isThrownBy(call::getParameters);
            Events.add("before " + call.getMethod().getName());
            call.proceed();
        }
    }

    public static class NoLife {
        @PostConstruct
        void event(InvocationContext call) {
            Events.add("a method's interceptor saw the life cycle");
        }
    }

    @Stateful
    @Interceptors(Life.class)
    public static class Built {
        @Resource
        SessionContext context;

        public Built() {}

        @Inject
        Built(Line line) {
            assertThat(line).isNotNull();
            Events.add("constructor");
        }

        @PostConstruct
        void created() {
            Events.add("created");
        }

        @PreDestroy
        void destroyed() {
            Events.add("destroyed");
        }

        @Remove
        @Interceptors(NoLife.class)
        public void end() {}
    }

    @Test
    void classInterceptorsSurroundConstructionAndTheLifeCycle() {
        deployed(Built.class, Line.class).end();

        assertThat(Events.take())
                .containsExactly(
                        "before construction: injected true, target null",
                        "constructor",
                        "constructed by 1 parameter, injected false",
                        "before created",
                        "created",
                        "before destroyed",
                        "destroyed");
    }

    public static class Failing {
        @AroundInvoke
        Object fail(InvocationContext call) {
            Jndi.watchTransaction();
            throw new IllegalStateException("refused");
        }
    }

    @Stateless
    @Interceptors(Failing.class)
    public static class Guarded {
        public void enter() {}
    }

    @Test
    void interceptorRunsInTheMethodsTransactionAndItsExceptionCountsAsTheBeans() {
        assertThatThrownBy(deployed(Guarded.class)::enter)
                .isInstanceOf(EJBException.class)
                .hasRootCauseMessage("refused");
        assertThat(Events.take()).containsExactly("rolled back");
    }
}
