package io.beanpot.test.data;

/** How the rows of a dataset meet those that the database already has. Later releases may add strategies. */
public enum Strategy {
    /** Deletes all rows of the dataset's tables, and then inserts. */
    CLEAN_INSERT,
    /** Adds the rows. */
    INSERT,
    /** Updates each row that has the same primary key, and inserts the others. */
    REFRESH,
    /** Updates the rows that have the same primary key. A row that is not there is an error. */
    UPDATE
}
