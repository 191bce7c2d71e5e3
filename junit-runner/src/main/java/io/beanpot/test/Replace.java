package io.beanpot.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Lets the value of a test's field stand in for the bean or resource of the field's type and CDI qualifiers, everywhere in
 * the application. Fields with Mockito's {@code @Mock} or {@code @Spy}, or EasyMock's {@code @Mock}, do so without it.
 *
 * <pre>{@code
 * @Replace PaymentGateway payments = (card, amount) -> charged.add(amount);
 * @Replace(name = "maxItems") int maxItems = 3;
 * }</pre>
 *
 * <p>The field is read before the application starts, and so before any before-method runs. It needs a value
 * by then, with one exception: a {@link java.time.Clock} field without one gets the container's clock, in the zone of the
 * application's own clock, and replaces that.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.FIELD)
public @interface Replace {

    /**
     * Chooses one of several things of the same type.
     *
     * @return the name of a session bean or a persistence unit, a JNDI name, or that of an environment entry
     */
    String name() default "";
}
