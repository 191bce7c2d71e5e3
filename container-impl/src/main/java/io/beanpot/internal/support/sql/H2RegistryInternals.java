package io.beanpot.internal.support.sql;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.reflect.Members;
import java.util.Map;
import org.h2.engine.Engine;

/** H2's list of the databases that are open in this JVM, which is the same in each version. */
public final class H2RegistryInternals {
    private H2RegistryInternals() {}

    /** Drops those that would last as long as the JVM, as with {@code DB_CLOSE_DELAY=-1}. */
    public static void forgetDatabasesInMemory() {
        Map<?, ?> open =
                (Map<?, ?>) requireNonNull(Members.read(Members.field(Engine.class, "DATABASES"), Engine.class));
        synchronized (open) {
            open.keySet().removeIf(name -> name.toString().startsWith("mem:"));
        }
    }
}
