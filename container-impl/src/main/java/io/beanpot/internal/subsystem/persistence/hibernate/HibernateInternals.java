package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.id.IdentityGenerator;
import org.hibernate.id.IncrementGenerator;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.id.enhanced.Optimizer;
import org.hibernate.id.enhanced.PooledLoThreadLocalOptimizer;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.mapping.Column;

/**
 * All reflection into Hibernate, which is mostly into its id generators. Fields are found by name, where present, since a
 * project may pin any version of its generation.
 */
final class HibernateInternals {
    /** Whether this version's optimizers have a method to forget their ids, as then an application's own have too. */
    private static final boolean OPTIMIZERS_RESET = Stream.of(Optimizer.class.getMethods())
            .anyMatch(method -> method.getName().equals("reset"));

    private HibernateInternals() {}

    /** Hibernate's own setter refuses a second type. */
    static void setSqlType(Column column, String type) {
        fieldsOf(column, "sqlTypeName|sqlType").forEach(field -> Members.write(field, column, type));
    }

    /** Calls a method without parameters, if this version of Hibernate has it. */
    static <T> Optional<T> ask(Object part, String method, Class<T> type) {
        try {
            return Optional.ofNullable(type.cast(
                    Members.accessible(part.getClass().getMethod(method)).invoke(part)));
        } catch (NoSuchMethodException older) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new ContainerException("Hibernate fails in " + method + ": " + Causes.summary(e), e);
        }
    }

    /** A column knows since Hibernate 6.5. Before, its value does. */
    static boolean isIdentity(Column column) {
        return Stream.concat(
                        valuesOf(column, "identity"),
                        Stream.ofNullable(column.getValue())
                                .flatMap(value -> valuesOf(value, "identifierGeneratorStrategy")))
                .anyMatch(known -> known.equals(true) || known.equals("identity"));
    }

    static boolean isIdentity(GeneratedId id) {
        return unwrap(id.generator()) instanceof IdentityGenerator;
    }

    /** @param names gives the name of a sequence or of its table */
    static Optional<IdSource> sourceOf(GeneratedId id, Function<DatabaseStructure, String> names) {
        Object generator = unwrap(id.generator());
        if (generator instanceof SequenceStyleGenerator sequence) {
            DatabaseStructure source = sequence.getDatabaseStructure();
            return Optional.of(new IdSource(
                    id.table(),
                    id.column(),
                    source.getInitialValue(),
                    source.getIncrementSize(),
                    names.apply(source),
                    valuesOf(source, "valueColumnNameText").map(String::valueOf).findFirst(),
                    Map.of()));
        } else if (generator instanceof TableGenerator rows) {
            return Optional.of(new IdSource(
                    id.table(),
                    id.column(),
                    rows.getInitialValue(),
                    rows.getIncrementSize(),
                    rows.getTableName(),
                    Optional.of(rows.getValueColumnName()),
                    Map.of(rows.getSegmentColumnName(), rows.getSegmentValue())));
        }
        return Optional.empty();
    }

    /** What makes a generator that has not been used yet ask the database again. */
    static Stream<Runnable> resetsOf(Object generator) {
        if (generator instanceof IncrementGenerator) {
            return restoring(generator, "sql"); // It drops its query after running it once.
        } else if (generator instanceof Optimizer) {
            return OPTIMIZERS_RESET
                    ? Stream.of(() -> ask(generator, "reset", Object.class))
                    : Stream.concat(
                            restoring(generator, "noTenantState|tenantSpecificState"), threadStatesOf(generator));
        }
        // The parts of a native or a composite generator, and the optimizer that holds a block of ids.
        return valuesOf(
                        generator,
                        "dialectNativeGenerator|generationPlans|sub[gG]enerator|generator|optimizer|hiloOptimizer")
                .flatMap(part -> part instanceof List<?> parts ? parts.stream() : Stream.of(part))
                .flatMap(HibernateInternals::resetsOf);
    }

    private static Stream<Runnable> restoring(Object owner, String names) {
        return fieldsOf(owner, names).map(field -> {
            Object unused = Members.read(field, owner);
            return () -> Members.write(field, owner, unused);
        });
    }

    /** The optimizer {@code pooled-lotl} has a block for each thread, which only a new optimizer's fields have none of. */
    private static Stream<Runnable> threadStatesOf(Object owner) {
        return owner instanceof PooledLoThreadLocalOptimizer used
                ? Stream.of(() -> {
                    Object fresh = new PooledLoThreadLocalOptimizer(Long.class, used.getIncrementSize());
                    fieldsOf(used, "singleTenantState|multiTenantStates")
                            .forEach(field -> Members.write(field, used, Members.read(field, fresh)));
                })
                : Stream.empty();
    }

    /** The generator that does the work. */
    private static Object unwrap(Object generator) {
        return valuesOf(generator, "dialectNativeGenerator").findFirst().orElse(generator);
    }

    private static Stream<Object> valuesOf(Object owner, String names) {
        return fieldsOf(owner, names).flatMap(field -> Stream.ofNullable(Members.read(field, owner)));
    }

    /** Those that Hibernate's classes declare, also where an application has extended one. */
    private static Stream<Field> fieldsOf(Object owner, String names) {
        Predicate<String> wanted = Pattern.compile(names).asMatchPredicate();
        return Stream.<Class<?>>iterate(owner.getClass(), Objects::nonNull, Class::getSuperclass)
                .filter(type -> type.getName().startsWith("org.hibernate."))
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> wanted.test(field.getName()))
                .map(Members::accessible);
    }
}
