package io.beanpot.internal.application.model;

import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A unit of a {@code persistence.xml}.
 *
 * @param module the location of its module, which is its root
 * @param classes its listed and discovered managed classes
 * @param mappingFiles resource names or URLs
 * @param qualifiers those of its CDI beans
 * @param scope that of its entity manager's bean, if it names one
 * @param ownDatabase what its connection properties describe
 */
public record PersistenceUnitDefinition(
        String name,
        Path module,
        boolean jta,
        Optional<String> provider,
        List<Annotation> qualifiers,
        Optional<String> scope,
        Optional<String> jtaDataSource,
        Optional<String> nonJtaDataSource,
        Optional<ResourceDefinition.Database> ownDatabase,
        List<String> classes,
        List<String> mappingFiles,
        SharedCacheMode sharedCacheMode,
        ValidationMode validationMode,
        Map<String, String> properties,
        String place) {

    /** The name of the data source that suits its transaction type. */
    public Optional<String> dataSourceName() {
        return jta
                ? jtaDataSource
                : nonJtaDataSource.or(() -> ownDatabase.isPresent() ? Optional.empty() : jtaDataSource);
    }

    @Override
    public String toString() {
        return name; // The properties may hold a password.
    }
}
