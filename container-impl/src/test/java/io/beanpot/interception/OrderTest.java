package io.beanpot.interception;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.ejb.Schedule;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.ExcludeClassInterceptors;
import jakarta.interceptor.ExcludeDefaultInterceptors;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import org.junit.jupiter.api.Test;

public class OrderTest extends ContainerTest {

    /** Notes its own class in every kind of interception. */
    public abstract static class Noting {
        @AroundInvoke
        @AroundTimeout
        Object around(InvocationContext call) throws Exception {
            Events.add(getClass().getSimpleName());
            return call.proceed();
        }
    }

    public static class ByDefault extends Noting {}

    public static class OnClass extends Noting {
        @AroundInvoke
        Object afterItsSuperclass(InvocationContext call) throws Exception {
            Events.add("OnClass itself");
            return call.proceed();
        }
    }

    public static class OnMethod extends Noting {}

    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Audited {}

    @Audited
    @Interceptor
    @Priority(1)
    public static class Early extends Noting {}

    @Audited
    @Interceptor
    public static class Listed extends Noting {}

    public interface Work {
        void all();

        void fewer();
    }

    @Decorator
    @Priority(1)
    public abstract static class Decorating implements Work {
        @Inject
        @Delegate
        Work work;

        @Override
        public void all() {
            Events.add("Decorating");
            work.all();
        }
    }

    public static class Base {
        @AroundInvoke
        Object inherited(InvocationContext call) throws Exception {
            Events.add("superclass");
            return call.proceed();
        }
    }

    @Stateless
    @Audited
    @Interceptors(OnClass.class)
    public static class Worker extends Base implements Work {
        @Override
        @Interceptors(OnMethod.class)
        public void all() {
            Events.add("all");
            fewer();
        }

        @Override
        @ExcludeDefaultInterceptors
        @ExcludeClassInterceptors
        public void fewer() {
            Events.add("fewer");
        }

        @Schedule(hour = "*")
        @Interceptors(OnMethod.class)
        void hourly() {
            Events.add("hourly");
        }

        @AroundInvoke
        Object own(InvocationContext call) throws Exception {
            Events.add("own");
            return call.proceed();
        }

        @AroundTimeout
        Object ownTimeout(InvocationContext call) throws Exception {
            Events.add("own, with a timer: " + (call.getTimer() != null));
            return call.proceed();
        }
    }

    private Work deployWith(String bindings) {
        return deploy(module(Worker.class, Early.class, Listed.class, Decorating.class)
                        .beansXml(OrderTest.class, "annotated", "<interceptors><class>#Listed</class></interceptors>")
                        .ejbJar(OrderTest.class, """
                                <assembly-descriptor>
                                  <interceptor-binding>
                                    <ejb-name>*</ejb-name><interceptor-class>#ByDefault</interceptor-class>
                                  </interceptor-binding>%s
                                </assembly-descriptor>""".formatted(bindings)))
                .bean(Work.class);
    }

    @Test
    void interceptorsRunInTheSpecifiedOrderAndNotForACallOnThis() {
        deployWith("").all();

        assertThat(String.join(", ", Events.take()))
                .isEqualTo(
                        "ByDefault, OnClass, OnClass itself, OnMethod, Early, Listed, superclass, own, Decorating, all, fewer");
    }

    @Test
    void methodExcludesTheDefaultAndClassInterceptorsThatAreBoundByName() {
        deployWith("").fewer();

        assertThat(Events.take()).containsExactly("Early", "Listed", "superclass", "own", "fewer");
    }

    @Test
    void timeoutHasItsOwnInterceptorMethods() {
        deployWith("");

        container.clock().advance(Duration.ofHours(1));

        assertThat(String.join(", ", Events.take()))
                .isEqualTo("ByDefault, OnClass, OnMethod, Early, Listed, own, with a timer: true, hourly");
    }

    @Test
    void descriptorReordersInterceptors() {
        deployWith("""
                <interceptor-binding>
                  <ejb-name>Worker</ejb-name>
                  <interceptor-order>
                    <interceptor-class>#OnClass</interceptor-class><interceptor-class>#ByDefault</interceptor-class>
                  </interceptor-order>
                </interceptor-binding>""").all();

        assertThat(Events.take()).startsWith("OnClass", "OnClass itself", "ByDefault", "OnMethod");
    }

    @ApplicationScoped
    public static class Managed implements Work {
        @Override
        @Audited
        public void all() {}

        @Override
        public void fewer() {}
    }

    @Test
    void laterContainerDoesNotInheritAnEarlierOnesInterception() {
        deployed(Managed.class, Decorating.class).all();
        assertThat(Events.take()).containsExactly("Decorating");

        deploy(module("second", Managed.class, Early.class)).bean(Managed.class).all();
        assertThat(Events.take()).containsExactly("Early");
    }

    public static class Exclaiming {
        @AroundInvoke
        Object exclaim(InvocationContext call) throws Exception {
            return call.proceed() + "!";
        }
    }

    @Stateless
    @Interceptors(Exclaiming.class)
    public static class Emphatic {
        @Interceptors(Exclaiming.class)
        public String say() {
            return "now";
        }
    }

    @Test
    void interceptorBoundAtSeveralLevelsRunsOnceForEach() {
        deploy(module(Emphatic.class).ejbJar(OrderTest.class, """
                <assembly-descriptor><interceptor-binding>
                  <ejb-name>*</ejb-name><interceptor-class>#Exclaiming</interceptor-class>
                </interceptor-binding></assembly-descriptor>"""));

        assertThat(container.bean(Emphatic.class).say()).isEqualTo("now!!!");
    }
}
