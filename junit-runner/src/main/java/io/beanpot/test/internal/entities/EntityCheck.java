package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.test.internal.entities.Findings.Aspect;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import jakarta.validation.ConstraintViolationException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes an ordinary instance of an entity, and then one for each boundary value, so that each failure has one cause. */
final class EntityCheck {
    /** A trial that has met a row that is there is repeated with other values. */
    private static final int ATTEMPTS = 3;

    private final UnitModel model;
    private final MappedEntity entity;
    private final EntitySettings settings;

    private final SeededRandom seeded;
    private final List<AttributeSlot> roots;
    private final List<AttributeSlot> slots;
    private final Findings findings;

    EntityCheck(UnitModel model, MappedEntity entity, EntitySettings settings) {
        this.model = model;
        this.entity = entity;
        this.settings = settings;

        // Its own, so that a seed gives an entity the same values alone as with its unit.
        this.seeded = new SeededRandom(settings.seed() ^ entity.type().getName().hashCode());
        this.roots = model.slotsOf(entity);
        this.slots = roots.stream()
                .flatMap(AttributeSlot::flatten)
                .filter(slot -> !settings.ignores(slot))
                .toList();
        this.findings = new Findings(entity.type());
    }

    Findings run() {
        SchemaCheck schema = new SchemaCheck(model, entity, findings);
        schema.run(slots);
        if (!findings.has(Aspect.EXISTENCE) && !schema.isReadOnly() && survivesOrdinarily(schema)) {
            slots.stream().filter(EntityCheck::isWritten).forEach(this::checkAttribute);
            if (EqualityCheck.appliesTo(entity.type())) {
                checkEquality();
            }
        }
        return findings;
    }

    private boolean survivesOrdinarily(SchemaCheck schema) {
        try {
            roundTrip(Map.of()).forEach((path, loss) -> findings.add(path, Aspect.VALUES, loss));
            return true;
        } catch (RuntimeException e) {
            List<String> unmapped = schema.unmapped();
            if (unmapped.isEmpty() || e instanceof NoValidEntity) {
                findings.add(
                        "",
                        Aspect.VALUES,
                        "cannot be written and read with ordinary values (see Entities.generate and ignoring): ",
                        e);
            } else {
                findings.add(
                        "",
                        Aspect.NULLS,
                        "nothing is mapped to " + String.join(" or ", unmapped)
                                + ", which is NOT NULL and has no default.");
            }
            return false;
        }
    }

    private void checkAttribute(AttributeSlot slot) {
        Nature nature = slot.attribute().nature();
        boolean custom = Stream.iterate(
                        Optional.of(slot), Optional::isPresent, step -> step.flatMap(AttributeSlot::parent))
                .anyMatch(step -> step.flatMap(settings::generatorFor).isPresent());
        if (nature != Nature.EMBEDDED && !slot.isElement() && !slot.has("Null")) {
            checkValue(slot, Aspect.VALUES, new BoundaryValue("a value", EntityBuilder.ANY));
        }
        if (nature == Nature.BASIC && !custom && model.referredToBy(slot).isEmpty()) {
            new BasicValues(model.limitsOf(slot), model.clock, seeded.random(), BasicValues.Pick.FIRST)
                    .boundaries()
                    .filter(boundary -> slot.accepts(boundary.value()))
                    .forEach(boundary -> checkValue(slot, Aspect.VALUES, boundary));
        }
        if ((nature == Nature.BASIC || nature == Nature.ENTITY)
                && slot.mayBeNull()
                && !slot.path().contains("[")) {
            checkValue(slot, Aspect.NULLS, new BoundaryValue("null", null));
        }
    }

    private void checkValue(AttributeSlot slot, Aspect aspect, BoundaryValue boundary) {
        String stored = slot.path().replaceFirst("\\[.*", "");
        if (findings.has(slot.path(), aspect) || findings.has(stored, Aspect.VALUES)) {
            return;
        }
        try {
            Optional.ofNullable(roundTrip(Collections.singletonMap(slot.path(), boundary.value()))
                            .get(stored))
                    // In place of null, a default or a converter may give something else.
                    .filter(loss -> boundary.value() != null)
                    .ifPresent(loss -> findings.add(slot.path(), aspect, loss));
        } catch (RuntimeException e) {
            boolean isInvalid = e instanceof NoValidEntity
                    || e instanceof ConstraintViolationException
                    // A restriction hides rows by their values, as it does those that are marked deleted.
                    || (e instanceof EntityNotFoundException && roots.indexOf(slot) >= entity.idAttributes());
            // The application would not write an invalid value.
            if (!isInvalid || boundary.value() == EntityBuilder.ANY) {
                findings.add(slot.path(), aspect, "cannot store " + boundary.label() + ": ", e);
            }
        }
    }

    /** @return how values were lost, by their paths */
    private Map<String, String> roundTrip(Map<String, @Nullable Object> given) {
        return attempt((trial, pick) -> {
            BuiltEntities made = make(given, pick);
            EntityState state = new EntityState(trial.ids());
            Map<String, Object> set = state.of(roots, made.root());
            trial.write(made);
            Map<String, Object> written = state.of(roots, made.root());
            Map<String, Object> read = state.of(roots, trial.reload(made.root()));
            Map<String, String> losses = new LinkedHashMap<>();
            for (AttributeSlot slot : slots) {
                Object value = written.get(slot.path());
                boolean basic = slot.is(Nature.BASIC);
                if (basic
                        && given.get(slot.path()) != null
                        && EntityState.comparable(null).equals(set.get(slot.path()))) {
                    losses.put(slot.path(), "is still null after it was set.");
                } else if (value != null
                        && !value.equals(read.get(slot.path()))
                        && (!basic || value.equals(set.get(slot.path())))) {
                    // What a callback has put there instead is not of the check's choosing.
                    losses.put(
                            slot.path(),
                            "wrote " + EntityState.show(value) + ", but read " + EntityState.show(read.get(slot.path()))
                                    + ".");
                }
            }
            return losses;
        });
    }

    private void checkEquality() {
        try {
            attempt((trial, pick) -> new EqualityCheck(roots, this::make).run(trial))
                    .ifPresent(flaw -> findings.add("", Aspect.EQUALITY, "equals and hashCode are broken: " + flaw));
        } catch (RuntimeException e) {
            findings.add("", Aspect.EQUALITY, "equals or hashCode fails: ", e);
        }
    }

    private <T> T attempt(BiFunction<TrialTransaction, BasicValues.Pick, T> work) {
        for (int attempt = 1; ; attempt++) {
            BasicValues.Pick pick = attempt == 1 ? BasicValues.Pick.FIRST : BasicValues.Pick.ANY;
            try {
                return TrialTransaction.run(model.unit, trial -> work.apply(trial, pick));
            } catch (PersistenceException e) {
                if (attempt == ATTEMPTS || !isDuplicate(e)) {
                    throw e;
                }
            }
        }
    }

    /** The SQL standard's state for a violated unique key. */
    private static boolean isDuplicate(PersistenceException failure) {
        return failure instanceof EntityExistsException
                || Causes.of(failure).stream()
                        .anyMatch(cause -> cause instanceof SQLException sql && "23505".equals(sql.getSQLState()));
    }

    private BuiltEntities make(Map<String, @Nullable Object> given, BasicValues.Pick pick) {
        return EntityBuilder.make(model, entity, settings, seeded, given, pick);
    }

    private static boolean isWritten(AttributeSlot slot) {
        MappedAttribute attribute = slot.attribute();
        return !attribute.automatic()
                && attribute.mappedBy().isEmpty()
                && attribute.nature() != Nature.INVERSE
                && slot.parent().map(EntityCheck::isWritten).orElse(true);
    }
}
