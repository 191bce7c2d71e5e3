package io.beanpot.test.internal.datafile;

import java.util.Optional;

/** The names of the database's tables and columns. They tell a spreadsheet's header from its title, and one separator from another. */
public interface KnownNames {
    /** The table that a sheet's name stands for. A sheet's name is cut off after 31 characters. */
    Optional<String> tableOfSheet(String sheet);

    boolean hasColumn(String table, String column);
}
