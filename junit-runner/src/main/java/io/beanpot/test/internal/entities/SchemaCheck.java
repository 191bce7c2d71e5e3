package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.test.internal.entities.Findings.Aspect;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import io.beanpot.test.internal.schema.TableOutline;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Compares an entity's mapping with the tables that the database has. */
record SchemaCheck(UnitModel model, MappedEntity entity, Findings findings) {
    void run(List<AttributeSlot> slots) {
        entity.furtherColumns().forEach(column -> find(column, ""));
        for (AttributeSlot slot : slots) {
            for (MappedColumn mapped : slot.attribute().columns()) {
                find(mapped, slot.path())
                        .filter(any -> !slot.attribute().automatic() && !isReadOnly())
                        .ifPresent(actual -> {
                            compareNulls(slot, mapped, actual);
                            compareSizes(slot, actual);
                        });
            }
        }
    }

    /** Whether it is mapped to a view or a query. */
    boolean isReadOnly() {
        return entity.furtherColumns().stream()
                .anyMatch(key -> isQuery(key)
                        || model.outlineOf(key.table())
                                .filter(TableOutline::isView)
                                .isPresent());
    }

    /** The columns that need a value, and that the entity knows nothing of. */
    List<String> unmapped() {
        List<MappedColumn> mapped = Stream.concat(
                        entity.furtherColumns().stream(),
                        entity.attributes().stream().flatMap(MappedAttribute::allColumns))
                .toList();
        return entity.furtherColumns().stream()
                .map(MappedColumn::table)
                .distinct()
                .flatMap(table -> model.columnsOf(table)
                        .filter(column -> column.needsValue()
                                && mapped.stream()
                                        .noneMatch(
                                                known -> known.table().equals(table) && known.isNamed(column.name())))
                        .map(column -> table + "." + column))
                .toList();
    }

    private Optional<Column> find(MappedColumn mapped, String path) {
        Optional<Column> actual = model.actual(mapped);
        if (isQuery(mapped)) {
            return Optional.empty();
        } else if (model.outlineOf(mapped.table()).isEmpty()) {
            findings.add("", Aspect.EXISTENCE, "the database has no table " + mapped.table() + ".");
        } else if (actual.isEmpty()) {
            findings.add(
                    path, Aspect.EXISTENCE, "the table " + mapped.table() + " has no column " + mapped.name() + ".");
        }
        return actual;
    }

    /** A column must allow null for a subclass in a shared table, and for a part of something that may be missing. */
    private void compareNulls(AttributeSlot slot, MappedColumn mapped, Column actual) {
        boolean alone = slot.parent().isEmpty() && !entity.sharesTable();
        if (slot.mayBeNull() && !actual.nullable() && !slot.path().contains("[")) {
            findings.add(slot.path(), Aspect.NULLS, "may be null, but the column " + actual + " is NOT NULL.");
        } else if (alone && !mapped.nullable() && actual.nullable()) {
            findings.add(slot.path(), Aspect.NULLS, "is required, but the column " + actual + " allows NULL.");
        }
    }

    private void compareSizes(AttributeSlot slot, Column actual) {
        ValueLimits limits = new ValueLimits(slot, Optional.of(actual));
        Consumer<String> report = finding -> findings.add(slot.path(), Aspect.VALUES, finding);
        int size = actual.size().orElse(Integer.MAX_VALUE);
        if (slot.type() == String.class
                && actual.kind().isText()
                && size < limits.maxLength()
                && slot.accepts("x".repeat(size + 1))) {
            report.accept("may have " + limits.maxLength() + " characters, but the column " + actual + " holds only "
                    + size + ".");
        } else if (slot.type() == BigDecimal.class
                && actual.kind() == ColumnKind.DECIMAL
                && actual.scale().orElse(Integer.MAX_VALUE) < limits.scale()) {
            report.accept("has " + limits.scale() + " decimal places, but the column " + actual + " keeps only "
                    + actual.scale().orElseThrow() + ".");
        }
        // Hibernate makes a column as large as its constraints ask, but a schema from elsewhere follows the annotation.
        slot.attribute().access().annotation(jakarta.persistence.Column.class).ifPresent(declared -> {
            if (slot.type() == String.class
                    && declared.length() != ValueLimits.DEFAULT_LENGTH
                    && declared.length() < limits.maxLength()) {
                report.accept("may have " + limits.maxLength() + " characters, but its @Column says "
                        + declared.length() + ".");
            } else if (declared.precision() > 0
                    && slot.has("Digits")
                    && (declared.scale() < limits.scale()
                            || declared.precision() - declared.scale()
                                    < limits.wholeDigits().orElse(0))) {
                report.accept("its @Digits allow more than its @Column.");
            }
        });
    }

    private static boolean isQuery(MappedColumn column) {
        return column.table().startsWith("(");
    }
}
