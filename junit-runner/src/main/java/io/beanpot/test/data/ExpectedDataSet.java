package io.beanpot.test.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Compares the database with a dataset once a test has passed and its background work has ended. Only the tables and
 * columns that the dataset names count, and rows may be in any order. A value {@code regex:…} matches the whole text of
 * the actual one. Files are found as for {@link DataSet}.
 */
@Documented
@Repeatable(ExpectedDataSet.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ExpectedDataSet {
    /**
     * Names the files, which count as one dataset.
     *
     * @return names; by default as for {@link DataSet#value}, with {@code -result} before the extension
     */
    String[] value() default {};

    /**
     * Leaves columns out of the comparison.
     *
     * @return names such as {@code "id"}, or {@code "member.id"} for one table alone
     */
    String[] ignore() default {};

    /**
     * Lets the tables have further rows.
     *
     * @return whether the dataset is only a part of what is expected
     */
    boolean contains() default false;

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
        ExpectedDataSet[] value();
    }
}
