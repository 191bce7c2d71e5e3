package io.beanpot.test.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs SQL before or after a test, in one transaction: first the scripts, then the statements. Before a test, those of a
 * class run ahead of those of the method, and each ahead of the {@link DataSet} beside it.
 */
@Documented
@Repeatable(Sql.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Sql {
    /**
     * Names scripts. Each is looked for beside the test class, under {@code scripts/}, at the root of the class path, and then on disk.
     *
     * @return names; with no script and no statement, {@code OrderTest.cancels.sql} or else {@code OrderTest.sql}
     */
    String[] value() default {};

    /**
     * Gives SQL in place.
     *
     * @return texts of one or more statements each
     */
    String[] statements() default {};

    /**
     * Says when it runs.
     *
     * @return the phase
     */
    Phase phase() default Phase.BEFORE;

    /**
     * Chooses the database, if the application has several.
     *
     * @return the name of a data source or of a persistence unit
     */
    String dataSource() default "";

    /** When SQL runs. Later releases may add phases. */
    enum Phase {
        /** After the application has started, and before any before-method. */
        BEFORE,
        /** After the after-methods, even if the test has failed. In the test's transaction, if it has one. */
        AFTER
    }

    /** Holds repeated annotations. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @interface All {
        /**
         * Lists them.
         *
         * @return the annotations, in order
         */
        Sql[] value();
    }
}
