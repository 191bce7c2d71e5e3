package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.component.cdi.CdiComponent;
import io.beanpot.internal.component.invocation.BeanInstance;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import io.beanpot.internal.support.serial.SerializedGraph;
import jakarta.ejb.NoSuchEJBException;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.jms.ConnectionFactory;
import jakarta.persistence.EntityManagerFactory;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A stateful instance with its state serialized: Enterprise Beans 4.0, 4.2.1. References to what the container provides
 * survive. A bean or interceptor need not be serializable itself; its fields are then serialized, and its transient
 * ones cleared.
 */
final class PassivatedInstance {
    private static final List<Class<?>> PROVIDED = List.of(
            UserTransaction.class,
            TransactionSynchronizationRegistry.class,
            TransactionManager.class,
            Context.class,
            DataSource.class,
            EntityManagerFactory.class,
            ConnectionFactory.class,
            Validator.class,
            ValidatorFactory.class,
            Clock.class);

    private record State(
            List<Object> objects, List<List<@Nullable Object>> fieldValues, CreationalContext<?> dependents)
            implements Serializable {}

    /** The objects that stay in memory, emptied, while their fields are serialized. */
    private final List<Object> shells;

    private final SerializedGraph serialized;

    @SuppressWarnings("ReferenceEquality") // A shell is that very object, whatever its equals says.
    PassivatedInstance(BeanInstance instance, Class<?> beanClass, Replacements replacements) throws IOException {
        // A decorated bean is an instance of a generated subclass, to which its decorators hold on.
        this.shells = instance.objects().stream()
                .filter(object -> !(object instanceof Serializable)
                        || (object == instance.bean() && object.getClass() != beanClass))
                .toList();
        List<List<@Nullable Object>> fieldValues = shells.stream()
                .map(shell -> fieldsOf(shell)
                        .map(field -> Modifier.isTransient(field.getModifiers())
                                ? emptyValue(field)
                                : Members.read(field, shell))
                        .toList())
                .toList();
        this.serialized = new SerializedGraph(
                new State(instance.objects(), fieldValues, instance.dependents()),
                object -> isProvided(object)
                        || replacements.contains(object)
                        || shells.stream().anyMatch(shell -> shell == object));
        shells.forEach(shell -> fieldsOf(shell).forEach(field -> Members.write(field, shell, emptyValue(field))));
    }

    BeanInstance restore() {
        try {
            State state = (State) requireNonNull(serialized.restore());
            for (int i = 0; i < shells.size(); i++) {
                Object shell = shells.get(i);
                Iterator<@Nullable Object> values = state.fieldValues().get(i).iterator();
                fieldsOf(shell).forEach(field -> Members.write(field, shell, values.next()));
            }
            return new BeanInstance(state.objects().toArray(), state.dependents());
        } catch (IOException | ClassNotFoundException | RuntimeException e) {
            throw new NoSuchEJBException("The state of a passivated session cannot be read back: " + e, e);
        }
    }

    private static boolean isProvided(Object object) {
        return ContainerObject.isOne(object) || PROVIDED.stream().anyMatch(type -> type.isInstance(object));
    }

    private static Stream<Field> fieldsOf(Object object) {
        return new Hierarchy(object.getClass())
                .classes().stream()
                        .filter(type -> !CdiComponent.isGenerated(type))
                        .flatMap(type -> Stream.of(type.getDeclaredFields()))
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .map(Members::accessible);
    }

    private static @Nullable Object emptyValue(Field field) {
        return Array.get(Array.newInstance(field.getType(), 1), 0);
    }
}
