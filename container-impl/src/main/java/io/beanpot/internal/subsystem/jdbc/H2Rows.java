package io.beanpot.internal.subsystem.jdbc;

import static java.util.stream.Collectors.toCollection;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.Page;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.h2.value.ValueBlob;
import org.h2.value.ValueClob;
import org.h2.value.VersionedValue;

/**
 * The rows of one H2 table at one moment. H2 keeps them in a tree that it copies on each write, so holding on to the root
 * is the snapshot, and the changes are in the pages that two roots do not share.
 */
final class H2Rows {
    private final SessionLocal session;
    private final boolean checksForeignKeys;

    /** Copies of the rows that have large objects, since H2 frees those with their row. */
    private final Map<Long, Value[]> copies = new HashMap<>();

    private Page<Long, VersionedValue<SearchRow>> root;

    H2Rows(MVTable table, SessionLocal session) {
        this.session = session;
        this.checksForeignKeys = table.getCheckForeignKeyConstraints();
        this.root = rootOf(table);
        if (table.getContainsLargeObject()) {
            Set<Page<Long, VersionedValue<SearchRow>>> pages = Set.of(root);
            while (!areLeaves(pages)) {
                pages = below(pages);
            }
            rowsIn(pages)
                    .forEach((key, row) -> copies.put(
                            key,
                            Stream.of(row.getValueList()).map(H2Rows::inMemory).toArray(Value[]::new)));
        }
    }

    boolean areIn(MVTable table) {
        return root.equals(rootOf(table));
    }

    /** Makes them the rows of a table of the same shape, and commits. */
    @SuppressWarnings("ReferenceEquality") // A row is never changed, only replaced.
    void putBack(MVTable table) {
        if (table.getCheckForeignKeyConstraints() != checksForeignKeys) {
            table.setCheckForeignKeyConstraints(session, checksForeignKeys, false);
        }
        if (areIn(table)) {
            return;
        }
        Set<Page<Long, VersionedValue<SearchRow>>> before = Set.of(root);
        Set<Page<Long, VersionedValue<SearchRow>>> after = Set.of(rootOf(table));
        while (!areLeaves(before) || !areLeaves(after)) {
            before = below(before);
            after = below(after);
            Set<Page<Long, VersionedValue<SearchRow>>> shared = new HashSet<>(before);
            shared.retainAll(after);
            before.removeAll(shared);
            after.removeAll(shared);
        }
        Map<Long, Row> wanted = rowsIn(before);
        rowsIn(after).forEach((key, row) -> {
            if (wanted.get(key) == row) {
                wanted.remove(key);
            } else {
                row.setKey(key);
                table.removeRow(session, row);
            }
        });
        wanted.forEach((key, row) -> {
            Row again =
                    table.createRow(copies.getOrDefault(key, row.getValueList()).clone(), SearchRow.MEMORY_CALCULATE);
            again.setKey(key);
            table.addRow(session, again);
        });
        session.commit(false);
        root = rootOf(table);
    }

    private Page<Long, VersionedValue<SearchRow>> rootOf(MVTable table) {
        return ((MVPrimaryIndex) table.getScanIndex(session)).getMVMap().getRootPage();
    }

    private static <K, V> boolean areLeaves(Set<Page<K, V>> pages) {
        return pages.stream().allMatch(Page::isLeaf);
    }

    private static <K, V> Set<Page<K, V>> below(Set<Page<K, V>> pages) {
        return pages.stream()
                .flatMap(page -> page.isLeaf()
                        ? Stream.of(page)
                        : IntStream.range(0, page.getRawChildPageCount()).mapToObj(page::getChildPage))
                .collect(toCollection(HashSet::new));
    }

    private static Map<Long, Row> rowsIn(Set<Page<Long, VersionedValue<SearchRow>>> leaves) {
        Map<Long, Row> rows = new TreeMap<>();
        for (Page<Long, VersionedValue<SearchRow>> leaf : leaves) {
            for (int i = 0; i < leaf.getKeyCount(); i++) {
                if (leaf.getValue(i).getCommittedValue() instanceof Row row) {
                    rows.put(leaf.getKey(i), row);
                }
            }
        }
        return rows;
    }

    private static Value inMemory(Value value) {
        if (value instanceof ValueClob) {
            return ValueClob.createSmall(value.getString());
        }
        return value instanceof ValueBlob ? ValueBlob.createSmall(value.getBytes()) : value;
    }
}
