package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedEntity;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A unit that its provider has started, with what the container needs of it beyond the standard API. */
public interface RunningUnit {
    EntityManagerFactory factory();

    /** Nothing if Beanpot cannot read this provider's mapping. */
    default Optional<List<MappedEntity>> entities() {
        return Optional.empty();
    }

    /** The sequences and tables from which it draws ids. */
    List<IdSource> idSources();

    /** The id column of each table whose ids the database generates, by the table. */
    Map<String, String> identities();

    /** Forgets all that it remembers of the database: its caches, its statistics and the ids that its generators hold. */
    void forgetRows();

    /** Destroys the instances of its listeners and converters. The next use makes new ones. */
    void destroyCallbacks();
}
