package io.beanpot.test.data;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.test.internal.entities.EntityGenerator;
import io.beanpot.test.internal.entities.EntitySettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes valid entities from their mapping and their Bean Validation constraints, and checks entities against the
 * database. Each method that sets something returns another instance.
 *
 * <pre>{@code
 * Entities entities = Entities.of(container);
 * entities.checkAll();
 * Order order = entities.draft(Order.class).with("customer.name", "Ann").save();
 * }</pre>
 *
 * <p>An attribute is named by its path, such as {@code address.zip}, or {@code tags[]} for the elements of a collection.
 */
public final class Entities {
    private final EntityGenerator generator;
    private final EntitySettings settings;

    private Entities(EntityGenerator generator, EntitySettings settings) {
        this.generator = generator;
        this.settings = settings;
    }

    /**
     * Begins with a container, and a new random seed.
     *
     * @param container a running one
     * @return the entities of all its persistence units
     */
    public static Entities of(EmbeddedContainer container) {
        long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
        return new Entities(
                new EntityGenerator(new ContainerUnderTest(container)),
                new EntitySettings("", seed, List.of(), List.of()));
    }

    /**
     * Chooses a persistence unit.
     *
     * @param name its name
     * @return the entities of that unit alone
     */
    public Entities unit(String name) {
        return with(new EntitySettings(name, settings.seed(), settings.generators(), settings.ignored()));
    }

    /**
     * Makes the values repeatable. Dates still keep their distance from today.
     *
     * @param seed such as a failure has printed
     * @return entities from that seed
     */
    public Entities seed(long seed) {
        return with(new EntitySettings(settings.unit(), seed, settings.generators(), settings.ignored()));
    }

    /**
     * Sets the generator for each attribute of a type, unless that has one of its own. It also serves a supertype that has none.
     *
     * @param <T> the type
     * @param type a basic type, an embeddable, or an entity that is saved already
     * @param generator makes a value; it takes its random numbers from its argument, so that a seed repeats them
     * @return entities with that generator
     */
    public <T> Entities generate(Class<T> type, Function<RandomGenerator, ? extends T> generator) {
        return generate(type, "", generator);
    }

    /**
     * Sets the generator for one attribute. A longer path wins over a shorter, and a subclass over its superclass.
     *
     * @param owner an entity, a superclass of entities, or an embeddable
     * @param attribute its path from there
     * @param generator makes a value; it takes its random numbers from its argument, so that a seed repeats them
     * @return entities with that generator
     */
    public Entities generate(Class<?> owner, String attribute, Function<RandomGenerator, ?> generator) {
        return with(
                settings.with(new EntitySettings.Custom(new EntitySettings.Attribute(owner, attribute), generator)));
    }

    /**
     * Leaves something out of checks.
     *
     * @param owner an entity, a superclass of entities, or an embeddable
     * @param attributes their paths; with none, the whole entity and its subclasses
     * @return entities whose checks leave that out
     */
    public Entities ignoring(Class<?> owner, String... attributes) {
        return with(settings.ignoring((attributes.length == 0 ? Stream.of("") : Stream.of(attributes))
                .map(path -> new EntitySettings.Attribute(owner, path))));
    }

    /**
     * Checks an entity and its subclasses: their mapping against the schema, that demanding values come back as they
     * were written, and {@code equals} and {@code hashCode}. All that it writes is rolled back.
     *
     * @param entity the class
     * @throws AssertionError with each finding, and the seed
     */
    public void check(Class<?> entity) {
        generator.check(List.of(entity), settings);
    }

    /**
     * Checks each entity, as {@link #check} does.
     *
     * @throws AssertionError with each finding, and the seed
     */
    public void checkAll() {
        generator.check(List.of(), settings);
    }

    /**
     * Makes an entity, as {@link Draft#make} does.
     *
     * @param <T> its type
     * @param entity its class
     * @return a new instance
     */
    public <T> T make(Class<T> entity) {
        return draft(entity).make();
    }

    /**
     * Makes and persists an entity, as {@link Draft#save} does.
     *
     * @param <T> its type
     * @param entity its class
     * @return the persisted instance
     */
    public <T> T save(Class<T> entity) {
        return draft(entity).save();
    }

    /**
     * Begins an entity that has some values of your choice.
     *
     * @param <T> its type
     * @param entity its class
     * @return a draft with none chosen yet
     */
    public <T> Draft<T> draft(Class<T> entity) {
        return new Draft<>(entity, new HashMap<>());
    }

    /**
     * The chosen values of entities. An instance is immutable, and can make any number of them.
     *
     * @param <T> the entities' type
     */
    public final class Draft<T> {
        private final Class<T> entity;
        private final Map<String, @Nullable Object> given;

        private Draft(Class<T> entity, Map<String, @Nullable Object> given) {
            this.entity = entity;
            this.given = given;
        }

        /**
         * Chooses a value.
         *
         * @param attribute its path, which may lead through relations
         * @param value taken as it is; an entity must be saved already or come from these entities' {@code make}, unless the relation cascades
         * @return a draft that has it too
         */
        public Draft<T> with(String attribute, @Nullable Object value) {
            Map<String, @Nullable Object> more = new HashMap<>(given);
            more.put(attribute, value);
            return new Draft<>(entity, more);
        }

        /**
         * Makes an entity. Each basic and embedded attribute gets a value, unless the constructor gives it a valid one.
         * Relations and collections are filled only as far as they are required.
         *
         * @return a new instance
         */
        public T make() {
            return generator.make(entity, settings, given);
        }

        /**
         * Makes an entity and persists it, with those that were made for it. This joins the current transaction, or else
         * commits one of its own.
         *
         * @return the persisted instance
         */
        public T save() {
            return generator.save(entity, settings, given);
        }
    }

    private Entities with(EntitySettings changed) {
        return new Entities(generator, changed);
    }
}
