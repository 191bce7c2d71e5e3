package io.beanpot.test.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Loads rows before a test, after the application has started and before any before-method. Those of a class load
 * first, and then those of the method.
 *
 * <p>A file is looked for beside the test class, under {@code datasets/}, at the root of the class path, and then on disk.
 * Its extension says its format: YAML, JSON, DbUnit's flat or full XML, XLS, XLSX, or CSV that is named for its table. A
 * folder stands for its CSV files.
 */
@Documented
@Repeatable(DataSet.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface DataSet {
    /**
     * Names the files, which load as one dataset.
     *
     * @return names; by default {@code OrderTest.cancels} on a method, or else {@code OrderTest}, with the extension of
     *     any format but CSV, or as a folder
     */
    String[] value() default {};

    /**
     * Says what becomes of the rows that are there already.
     *
     * @return the strategy
     */
    Strategy strategy() default Strategy.CLEAN_INSERT;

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
        DataSet[] value();
    }
}
