package io.beanpot.test.internal.entities;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.TestUnit;
import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import jakarta.persistence.PersistenceException;
import jakarta.validation.ConstraintViolationException;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generates, saves and checks the entities of a container, for {@code Entities}. */
public final class EntityGenerator {
    private static final String PLACE = "Entities";

    private final ContainerUnderTest underTest;
    private final Map<TestUnit, UnitModel> models = new HashMap<>();

    /** Shared by all settings with one seed, so that those do not make the same entities twice. */
    private final Map<Long, SeededRandom> seeded = new HashMap<>();

    /** So that what was made can be given to a draft, and is then saved with that. */
    private final IdentityHashMap<Object, BuiltEntities> unsaved = new IdentityHashMap<>();

    public EntityGenerator(ContainerUnderTest underTest) {
        this.underTest = underTest;
    }

    public synchronized <T> T make(Class<T> type, EntitySettings settings, Map<String, @Nullable Object> given) {
        BuiltEntities made = make(modelOf(type, settings), type, settings, given);
        unsaved.put(made.root(), made);
        return type.cast(made.root());
    }

    /** Joins the current transaction, or else commits one of its own. */
    public synchronized <T> T save(Class<T> type, EntitySettings settings, Map<String, @Nullable Object> given) {
        UnitModel model = modelOf(type, settings);
        BuiltEntities made = make(model, type, settings, given);
        try {
            model.unit.write(made::persistIn);
        } catch (PersistenceException | ConstraintViolationException | IllegalStateException e) {
            throw new Problem(
                    type.getSimpleName(),
                    "cannot be saved, with the seed " + settings.seed() + ": " + Causes.summary(e),
                    e);
        }
        return type.cast(made.root());
    }

    /** Checks the entities of some types, or with none given all. */
    public synchronized void check(List<Class<?>> types, EntitySettings settings) {
        List<UnitModel> chosen = types.isEmpty()
                ? models(settings).toList()
                : types.stream().map(type -> modelOf(type, settings)).distinct().toList();
        requireKnownAttributes(settings);
        List<Findings> findings = chosen.stream()
                .flatMap(model -> model.unit.entities().stream()
                        .filter(entity -> !entity.isAbstract() && !settings.ignores(entity.type()))
                        .filter(entity -> types.isEmpty()
                                || types.stream().anyMatch(type -> type.isAssignableFrom(entity.type())))
                        .map(entity -> new EntityCheck(model, entity, settings).run()))
                .toList();
        if (findings.isEmpty()) {
            throw new Problem(PLACE, "there is no entity to check.");
        }
        List<String> lines = findings.stream().flatMap(Findings::lines).toList();
        if (!lines.isEmpty()) {
            AssertionError failure = new AssertionError(
                    "The entity check has " + lines.size() + (lines.size() == 1 ? " finding" : " findings")
                            + ". To repeat it, use seed(" + settings.seed() + ").\n  " + String.join("\n  ", lines));
            findings.stream().flatMap(found -> found.causes().stream()).limit(3).forEach(failure::addSuppressed);
            throw failure;
        }
    }

    private BuiltEntities make(
            UnitModel model, Class<?> type, EntitySettings settings, Map<String, @Nullable Object> given) {
        MappedEntity entity = model.concrete(type).orElseThrow();
        MappedAttribute id = entity.attributes().get(0);
        if (id.automatic() && given.containsKey(id.name())) {
            throw new Problem(
                    type.getSimpleName() + "." + id.name(),
                    "is generated. For a row with an id of your choice, use a dataset.");
        }
        given.keySet().forEach(path -> model.requirePath(model.slotsOf(entity), path, type.getSimpleName()));
        requireKnownAttributes(settings);
        underTest.monitor().note("Entities were generated with seed(" + settings.seed() + ")");
        SeededRandom random = seeded.computeIfAbsent(settings.seed(), SeededRandom::new);
        BuiltEntities made = EntityBuilder.make(model, entity, settings, random, given, BasicValues.Pick.ANY);
        return given.values().stream()
                .flatMap(
                        value -> value instanceof Collection<?> elements ? elements.stream() : Stream.ofNullable(value))
                .flatMap(value -> Stream.ofNullable(unsaved.get(value)))
                .reduce(made, BuiltEntities::after);
    }

    /** A misspelt name would only be without effect. */
    private void requireKnownAttributes(EntitySettings settings) {
        for (EntitySettings.Attribute attribute : settings.attributes()) {
            UnitModel model = models(settings)
                    .filter(candidate -> !candidate.slotsOf(attribute.owner()).isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new Problem(
                            attribute.toString(), "its class is no entity, and no entity extends or embeds it."));
            model.requirePath(
                    model.slotsOf(attribute.owner()),
                    attribute.path(),
                    attribute.owner().getSimpleName());
        }
    }

    private UnitModel modelOf(Class<?> type, EntitySettings settings) {
        List<UnitModel> having = models(settings)
                .filter(model -> model.concrete(type).isPresent())
                .toList();
        if (having.isEmpty()) {
            throw new Problem(
                    type.getName(), "is no entity of " + models(settings).toList() + ".");
        } else if (having.size() > 1) {
            throw new Problem(type.getName(), "is an entity of " + having + ". Choose one with Entities.unit.");
        }
        return having.get(0);
    }

    private Stream<UnitModel> models(EntitySettings settings) {
        List<TestUnit> units = underTest.units().stream()
                .filter(unit -> settings.unit().isEmpty() || unit.toString().equals(settings.unit()))
                .toList();
        if (units.isEmpty()) {
            String detail = settings.unit().isEmpty() ? "" : " \"" + settings.unit() + "\", only " + underTest.units();
            throw new Problem(PLACE, "there is no persistence unit" + detail + ".");
        }
        return units.stream().map(unit -> models.computeIfAbsent(unit, any -> new UnitModel(underTest, unit)));
    }
}
