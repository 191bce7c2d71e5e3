package io.beanpot.junit;

import io.beanpot.test.internal.jupiter.ContainerExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a JUnit Jupiter test class, and its {@code @Nested} classes, in a container.
 *
 * <pre>{@code
 * @EmbeddedContainerTest
 * class CheckoutTest {
 *     @EJB Checkout checkout;
 *     @Mock PaymentGateway payments;
 *
 *     @Test
 *     void orderIsShipped(Books books, EmbeddedContainer container) { ... }
 * }
 * }</pre>
 *
 * <p>A method's parameter is filled if it has a CDI qualifier, or no annotation and the type of a bean or a resource,
 * where of the {@code java.*} types only {@code Clock} counts. So is one of the types {@code EmbeddedContainer},
 * {@code ContainerClock}, {@code Messages}, {@code Faults}, {@code Trace}, {@code DataSets} and {@code Entities}, which
 * a constructor can take too. All others are left to other extensions.
 *
 * @see io.beanpot.test.Deploy
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.TYPE)
@ExtendWith(ContainerExtension.class)
public @interface EmbeddedContainerTest {}
