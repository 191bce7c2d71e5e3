package io.beanpot.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Says what is deployed for a test class. Without it, the whole class path is.
 *
 * <p>The nearest one counts, alone: on the class, on one of its annotations, on a supertype, or on the class that an
 * inner class is in. Classes that deploy the same share a container, which is reset between them.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.TYPE)
public @interface Deploy {

    /**
     * Narrows the deployment to the beans in these packages and below, plus {@link #classes()} and the beans that are
     * nested in the test.
     *
     * @return package names
     */
    String[] packages() default {};

    /**
     * Narrows the deployment to these classes, plus {@link #packages()} and the beans that are nested in the test. A
     * class named here needs no bean-defining annotation.
     *
     * @return bean classes
     */
    Class<?>[] classes() default {};

    /**
     * Adds classes to whatever else is deployed, narrowed or not. A class named here needs no bean-defining annotation,
     * and may be nested in another test or come from a library.
     *
     * @return bean classes
     */
    Class<?>[] with() default {};

    /**
     * Leaves classes out.
     *
     * @return bean classes
     */
    Class<?>[] exclude() default {};

    /**
     * Deploys and enables CDI alternatives.
     *
     * @return classes or stereotypes annotated with {@code @Alternative}
     */
    Class<?>[] alternatives() default {};

    /**
     * Sets configuration keys, above every other source of configuration. Tests ignore {@code beanpot.data-dir}.
     *
     * @return entries such as {@code "beanpot.timer.retries=0"}
     */
    String[] properties() default {};

    /**
     * Gives the application a Mockito mock for each bean or resource that it needs and the deployment lacks. The test
     * can have the same mocks injected.
     *
     * @return whether to mock what is missing
     */
    boolean autoMock() default false;

    /**
     * Says what one test can see of the ones before it.
     *
     * @return the isolation of the class's tests
     */
    Isolation isolation() default Isolation.RESET;

    /**
     * Sets {@code beanpot.clock}.
     *
     * @return {@code real}, {@code frozen}, or an instant to stand still at, such as {@code 2030-01-01T09:00:00Z}
     */
    String clock() default "";

    /**
     * Boots a container for this class alone, as is needed where a CDI extension or a library keeps state that a reset
     * does not know of.
     *
     * @return whether to share no container
     */
    boolean fresh() default false;
}
