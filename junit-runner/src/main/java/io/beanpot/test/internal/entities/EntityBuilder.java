package io.beanpot.test.internal.entities;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.test.internal.schema.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds one valid entity, and the related ones that it needs. */
final class EntityBuilder {
    /** As a given value: any but null. */
    static final Object ANY = new Object();

    private static final int ATTEMPTS = 100;

    /** Of collections that require elements of an entity that is being made already. */
    private static final int MAX_DEPTH = 3;

    /**
     * An entity whose attributes are being filled.
     *
     * @param holders entities that it needs, and that may cascade to it, so that they must wait for all else that it needs
     * @param followers entities that need it, and that it could do without
     * @param optional whether the entity that it is made for could do without it
     */
    private record Unfinished(Object entity, List<Object> holders, List<Object> followers, boolean optional) {}

    private final UnitModel model;
    private final EntitySettings settings;
    private final Map<String, @Nullable Object> given;
    private final Deque<Unfinished> unfinished = new ArrayDeque<>();
    private final List<Object> finished = new ArrayList<>();
    private final List<BuiltEntities.Key> keys = new ArrayList<>();
    private final AttributeValues values;

    private EntityBuilder(EntitySettings settings, Map<String, @Nullable Object> given, AttributeValues values) {
        this.values = values;
        this.model = values.model();
        this.settings = settings;
        this.given = given;
    }

    /**
     * Tries until Bean Validation accepts it, since a constraint may span several attributes. A given value is not held against it.
     *
     * @param given values by their paths
     */
    static BuiltEntities make(
            UnitModel model,
            MappedEntity entity,
            EntitySettings settings,
            SeededRandom seeded,
            Map<String, @Nullable Object> given,
            BasicValues.Pick pick) {
        List<String> violations = List.of();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            EntityBuilder builder = new EntityBuilder(
                    settings, given, new AttributeValues(model, seeded, attempt == 0 ? pick : BasicValues.Pick.ANY));
            Object root = builder.entity(entity, Optional.empty());
            violations = builder.finished.stream()
                    .flatMap(made -> model.validator.validate(made).stream())
                    .filter(violation ->
                            !given.containsKey(violation.getPropertyPath().toString()))
                    .map(violation -> (violation.getRootBeanClass().getSimpleName() + "." + violation.getPropertyPath())
                                    .replaceFirst("\\.$", "")
                            + " " + violation.getMessage())
                    .sorted()
                    .toList();
            if (violations.isEmpty()) {
                return new BuiltEntities(root, builder.finished, builder.keys);
            }
        }
        throw new NoValidEntity(
                entity.type().getSimpleName(),
                "no generated instance is valid: " + String.join("; ", violations) + ".",
                null);
    }

    private Object entity(MappedEntity entity, Optional<AttributeSlot> via) {
        Unfinished work = new Unfinished(
                entity.instantiator().get(),
                new ArrayList<>(),
                new ArrayList<>(),
                via.filter(slot -> slot.is(Nature.ENTITY) && !slot.isElement() && !isRequired(slot))
                        .isPresent());
        List<AttributeSlot> slots = AttributeSlot.of(entity, via, model.validator);
        Predicate<AttributeSlot> dependent = slot ->
                !slot.attribute().mappedBy().isEmpty() || slot.attribute().carriesElements();
        Consumer<AttributeSlot> fill =
                slot -> slot.attribute().access().set(work.entity(), value(slot, slot.valueIn(work.entity())));
        unfinished.push(work);
        slots.stream().filter(dependent.negate()).forEach(fill);
        slots.forEach(
                slot -> model.referredToBy(slot).ifPresent(target -> fillKey(slot, target, slots, work.entity())));
        finished.removeIf(made -> work.holders().stream().anyMatch(holder -> holder == made));
        finished.addAll(work.holders());
        addToCarriers(work.entity());
        finished.add(work.entity());
        List<Object> followers = finished.stream()
                .filter(made -> work.followers().stream().anyMatch(follower -> follower == made))
                .toList();
        finished.removeIf(made -> followers.stream().anyMatch(follower -> follower == made));
        finished.addAll(followers);
        slots.stream().filter(dependent).forEach(fill); // What these hold needs this one, so it comes after it.
        unfinished.pop();
        return work.entity();
    }

    /** A foreign key that is mapped as a plain value gets a row to refer to, or that of a read-only relation beside it. */
    private void fillKey(AttributeSlot slot, MappedEntity target, List<AttributeSlot> siblings, Object owner) {
        if (given.getOrDefault(slot.path(), ANY) != ANY
                || settings.generatorFor(slot).isPresent()) {
            return;
        }
        MappedColumn column = slot.attribute().columns().get(0);
        Optional<AttributeSlot> mirror = siblings.stream()
                .filter(other -> other.is(Nature.ENTITY)
                        && other.attribute().columns().stream()
                                .anyMatch(own -> own.name().equals(column.name())))
                .findFirst();
        Object parent = mirror.map(relation -> relation.valueIn(owner)).orElse(null);
        if (parent == null
                && (isRequired(slot) || given.containsKey(slot.path()))
                && !target.type().isInstance(owner)) {
            parent = entity(target, Optional.of(mirror.orElse(slot)));
        }
        if (parent != null) {
            keys.add(new BuiltEntities.Key(owner, slot.attribute(), parent));
        } else if (!isRequired(slot)) {
            slot.attribute().access().set(owner, null);
        }
    }

    /** Makes each entity in whose collection this one must be. */
    private void addToCarriers(Object element) {
        for (MappedEntity carrier : model.unit.entities()) {
            for (MappedAttribute collection : carrier.attributes()) {
                boolean needed = collection.carriesElements()
                        && collection.parts().size() == 1
                        && collection.parts().get(0).type().isInstance(element)
                        && !carrier.isAbstract()
                        && unfinished.stream().noneMatch(work -> carrier.type().isInstance(work.entity()));
                if (needed) {
                    EntityBuilder own = new EntityBuilder(settings, Map.of(), values);
                    Object owner = own.entity(carrier, Optional.empty());
                    finished.addAll(own.finished);
                    keys.addAll(own.keys);
                    Object held = collection.access().get(owner);
                    Stream<Object> present =
                            CollectionFactory.entriesOf(held).stream().map(entry -> requireNonNull(entry.get(0)));
                    List<List<Object>> elements = Stream.concat(present, Stream.of(element))
                            .map(List::of)
                            .toList();
                    collection.access().set(owner, CollectionFactory.of(collection.type(), elements));
                }
            }
        }
    }

    /** @param initial what the constructor has put there */
    private @Nullable Object value(AttributeSlot slot, @Nullable Object initial) {
        MappedAttribute attribute = slot.attribute();
        Object chosen = given.getOrDefault(slot.path(), ANY);
        if (chosen != ANY) {
            return AttributeValues.fitted(chosen, slot);
        }
        Optional<Object> partner = partnerOf(slot);
        boolean asked =
                given.keySet().stream().anyMatch(path -> path.matches(Pattern.quote(slot.path()) + "([.\\[].*)?"));
        Optional<Function<RandomGenerator, ?>> custom = settings.generatorFor(slot);
        if (partner.isPresent()) {
            return attribute.nature() == Nature.COLLECTION
                    ? collection(slot, Stream.of(List.of(partner.get())), 1)
                    : partner.get();
        } else if (attribute.automatic()
                || slot.has("Null")
                || (settings.ignores(slot) && custom.isEmpty() && (initial != null || !isRequired(slot)))) {
            return initial == null && attribute.type().isPrimitive()
                    ? AttributeValues.zeroOf(attribute.type())
                    : initial;
        } else if (custom.isPresent() && (!asked || given.containsKey(slot.path()))) {
            return AttributeValues.fitted(values.generated(custom.get(), slot), slot);
        }
        return switch (attribute.nature()) {
            case BASIC ->
                AttributeValues.isDeliberate(initial, slot) && !asked
                        ? initial
                        : values.basic(slot, asked || isRequired(slot));
            case EMBEDDED ->
                attribute
                        .assembler()
                        .apply(slot.parts().stream()
                                .map(part -> value(part, part.valueIn(initial)))
                                .toArray());
            case ENTITY, INVERSE -> {
                if (asked || isRequired(slot)) {
                    yield related(slot, asked);
                }
                yield isBlank(initial) ? related(slot, true) : initial;
            }
            case COLLECTION ->
                initial == null || asked || isRequired(slot) || hasBlankElement(initial)
                        ? collection(slot, Stream.empty(), asked ? 1 : 0)
                        : initial;
        };
    }

    /** The entity that this one is made for, if the slot is the way back to it, and must lead there. */
    private Optional<Object> partnerOf(AttributeSlot slot) {
        Optional<MappedAttribute> via = slot.parent()
                .map(step -> step.isElement() ? step.parent().orElseThrow() : step)
                .map(AttributeSlot::attribute);
        Optional<Unfinished> partner = unfinished.stream().skip(1).findFirst();
        if (via.filter(way -> way.mappedBy().equals(slot.attribute().name())).isPresent()) {
            return partner.map(Unfinished::entity);
        } else if (via.filter(way -> way.name().equals(slot.attribute().mappedBy()))
                        .isPresent()
                && isRequired(slot)) {
            partner.ifPresent(work -> work.holders().add(unfinished.element().entity()));
            return partner.map(Unfinished::entity);
        }
        return Optional.empty();
    }

    private boolean isRequired(AttributeSlot slot) {
        if (slot.is(Nature.COLLECTION)) {
            return model.limitsOf(slot).minLength() > 0;
        }
        return !slot.mayBeNull()
                || slot.attribute().columns().stream()
                        .flatMap(column -> model.actual(column).stream())
                        .anyMatch(Column::needsValue);
    }

    /** Whether it is an entity that a constructor has made and not filled in, which could not be stored. */
    private boolean isBlank(@Nullable Object value) {
        return value != null
                && model.concrete(value.getClass())
                        .filter(entity -> !model.validator.validate(value).isEmpty()
                                || model.slotsOf(entity).stream()
                                        .anyMatch(slot -> !slot.attribute().automatic()
                                                && slot.valueIn(value) == null
                                                && isRequired(slot)))
                        .isPresent();
    }

    private boolean hasBlankElement(Object container) {
        return CollectionFactory.entriesOf(container).stream()
                .flatMap(List::stream)
                .anyMatch(this::isBlank);
    }

    /** Notes that the innermost entity needs one that is still being made, which must then be stored first if it can. */
    private Object closeCircleAt(Unfinished target) {
        List<Unfinished> inner = unfinished.stream()
                .takeWhile(work -> work.entity() != target.entity())
                .toList();
        if (!inner.isEmpty() && inner.get(inner.size() - 1).optional()) {
            inner.forEach(work -> target.followers().add(work.entity()));
        }
        return target.entity();
    }

    /** A circle of required relations is closed, since it would never end. */
    private Object related(AttributeSlot slot, boolean asked) {
        return unfinished.stream()
                .filter(work -> !asked
                        && slot.type().isInstance(work.entity())
                        && (!slot.isElement() || unfinished.size() > MAX_DEPTH))
                .findFirst()
                .map(this::closeCircleAt)
                .orElseGet(() -> entity(
                        model.concrete(slot.type())
                                .orElseThrow(() -> new NoValidEntity(
                                        slot.toString(),
                                        "no entity of the unit is a "
                                                + slot.type().getSimpleName() + ".",
                                        null)),
                        Optional.of(slot)));
    }

    private Object collection(AttributeSlot slot, Stream<List<Object>> first, int leastSize) {
        Supplier<List<Object>> entry = () -> slot.parts().stream()
                .map(part -> requireNonNull(value(part, null), part.path()))
                .toList();
        int size = Math.max(model.limitsOf(slot).minLength(), leastSize);
        return CollectionFactory.of(
                slot.attribute().type(),
                Stream.concat(first, Stream.generate(entry)).limit(size).toList());
    }
}
