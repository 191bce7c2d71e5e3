package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.NativeGenerator;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.generator.Generator;
import org.hibernate.id.CompositeNestedGeneratedValueGenerator;
import org.hibernate.id.IncrementGenerator;
import org.hibernate.id.OptimizableGenerator;
import org.jspecify.annotations.Nullable;

/** What a unit's id generators have drawn from the database ahead of their need. */
final class GeneratorState {
    private final List<Runnable> resets = new ArrayList<>();

    /** Looks at generators that have not been used yet. */
    GeneratorState(SessionFactoryImplementor factory) {
        factory.getMappingMetamodel().forEachEntityDescriptor(entity -> add(entity.getGenerator()));
        factory.getMappingMetamodel().forEachCollectionDescriptor(collection -> add(collection.getGenerator()));
    }

    /** Makes each generator ask the database again. */
    void forget() {
        resets.forEach(Runnable::run);
    }

    /** The generator that does the work. */
    static @Nullable Generator unwrap(@Nullable Generator generator) {
        return generator instanceof NativeGenerator
                ? (Generator) Members.read(Members.field(NativeGenerator.class, "dialectNativeGenerator"), generator)
                : generator;
    }

    private void add(@Nullable Generator declared) {
        Generator generator = unwrap(declared);
        if (generator instanceof OptimizableGenerator pooling) {
            resets.add(pooling.getOptimizer()::reset);
        } else if (generator instanceof CompositeNestedGeneratedValueGenerator composite) {
            composite.getGenerationPlans().forEach(plan -> add(plan.getGenerator()));
        } else if (generator instanceof IncrementGenerator) {
            // It drops its query after running it once.
            Field query = Members.field(IncrementGenerator.class, "sql");
            Object unused = Members.read(query, generator);
            resets.add(() -> Members.write(query, generator, unused));
        }
    }
}
