package io.beanpot.internal.support.mapping;

import java.util.Map;
import java.util.Optional;

/**
 * Where the generated ids of a table come from. Names are as in SQL.
 *
 * @param first the lowest id that it gives
 * @param block how many ids one value of the source stands for
 * @param counter the column of the source, if that is a table and no sequence
 * @param key the column and value that pick the row of such a table, if it has several
 */
public record IdSource(
        String table,
        String column,
        long first,
        int block,
        String source,
        Optional<String> counter,
        Map<String, String> key) {}
