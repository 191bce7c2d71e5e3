package io.beanpot.test.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Writes rows to a file once a test has passed and its background work has ended, before {@link ExpectedDataSet} compares. */
@Documented
@Repeatable(ExportDataSet.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ExportDataSet {
    /**
     * Names the file, which is replaced if it exists.
     *
     * @return a path as for {@link DataSets.Export#to}; by default {@code beanpot/OrderTest.cancels.yml} in the
     *     build's folder, such as {@code target}
     */
    String value() default "";

    /**
     * Chooses whole tables. With no table and no query, all tables are written.
     *
     * @return their names
     */
    String[] tables() default {};

    /**
     * Chooses rows.
     *
     * @return queries as for {@link DataSets.Export#queries}
     */
    String[] queries() default {};

    /**
     * Adds the rows that refer to the chosen ones, and the rows that any of them refer to.
     *
     * @return whether to follow foreign keys
     */
    boolean dependents() default false;

    /**
     * Chooses the database, if the application has several.
     *
     * @return the name of a data source or of a persistence unit
     */
    String dataSource() default "";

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
        ExportDataSet[] value();
    }
}
