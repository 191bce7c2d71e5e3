package io.beanpot.test.internal.entities;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.TestUnit;
import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.test.internal.dataset.TestDataStore;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.TableOutline;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A persistence unit's entities, with their constraints and their columns in the database. */
final class UnitModel {
    final TestUnit unit;
    final Validator validator;

    /** The one by which constraints tell the past from the future. */
    final Clock clock;

    private final TestDataStore store;
    private final Map<String, Optional<TableOutline>> tables = new HashMap<>();

    UnitModel(ContainerUnderTest underTest, TestUnit unit) {
        ValidatorFactory validators = underTest.validators();
        this.unit = unit;
        this.validator = validators.getValidator();
        this.clock = validators.getClockProvider().getClock();
        this.store = new TestDataStore(underTest, underTest.databaseOf(unit));
    }

    /** The entity of a class, or else its first subclass that can have instances. */
    Optional<MappedEntity> concrete(Class<?> type) {
        return unit.entities().stream()
                .filter(entity -> type.isAssignableFrom(entity.type()) && !entity.isAbstract())
                .min(Comparator.comparing(entity -> entity.type() != type));
    }

    List<AttributeSlot> slotsOf(MappedEntity entity) {
        return AttributeSlot.of(entity, Optional.empty(), validator);
    }

    /** Those of an entity, a superclass of entities or an embeddable, with paths that begin there. */
    List<AttributeSlot> slotsOf(Class<?> owner) {
        return unit.entities().stream()
                .flatMap(entity -> slotsOf(entity).stream())
                .flatMap(AttributeSlot::flatten)
                .filter(slot -> owner.isAssignableFrom(slot.owner()) && !slot.isElement())
                .map(slot -> AttributeSlot.of(Optional.empty(), slot.owner(), slot.attribute(), validator))
                .toList();
    }

    Optional<TableOutline> outlineOf(String table) {
        return tables.computeIfAbsent(table, store::outlineOf);
    }

    Stream<Column> columnsOf(String table) {
        return outlineOf(table).stream().flatMap(outline -> outline.columns().stream());
    }

    /** The entity whose id a basic attribute holds, as the database's foreign keys show. */
    Optional<MappedEntity> referredToBy(AttributeSlot slot) {
        return slot.attribute().columns().stream()
                .filter(any -> slot.is(Nature.BASIC) && !slot.attribute().automatic())
                .flatMap(mapped ->
                        outlineOf(mapped.table())
                                .flatMap(table -> actual(mapped).map(table.targets()::get))
                                .stream())
                .flatMap(target -> unit.entities().stream()
                        .filter(entity -> !entity.isAbstract()
                                && entity.furtherColumns().stream()
                                        .anyMatch(key -> outlineOf(key.table())
                                                .filter(table -> table.name().equals(target))
                                                .isPresent())))
                .findFirst();
    }

    Optional<Column> actual(MappedColumn mapped) {
        return columnsOf(mapped.table())
                .filter(column -> mapped.isNamed(column.name()))
                .findFirst();
    }

    ValueLimits limitsOf(AttributeSlot slot) {
        return new ValueLimits(
                slot, slot.attribute().columns().stream().findFirst().flatMap(this::actual));
    }

    /** Refuses a path that leads nowhere. It may pass through relations. */
    void requirePath(List<AttributeSlot> start, String path, String place) {
        Map<String, AttributeSlot> slots = new TreeMap<>();
        start.stream().flatMap(AttributeSlot::flatten).forEach(slot -> slots.put(slot.path(), slot));
        if (!slots.containsKey(path)) {
            AttributeSlot relation = slots.values().stream()
                    .filter(slot -> path.startsWith(slot.path() + ".")
                            && concrete(slot.type()).isPresent())
                    .findFirst()
                    .orElseThrow(() -> new Problem(
                            place,
                            "there is no attribute " + path + ". Did you mean "
                                    + String.join("", Spelling.nearest(path, slots.keySet(), 1)) + "?"));
            MappedEntity related = concrete(relation.type()).orElseThrow();
            requirePath(AttributeSlot.of(related, Optional.of(relation), validator), path, place);
        }
    }

    @Override
    public String toString() {
        return unit.toString();
    }
}
