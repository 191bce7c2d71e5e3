package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.sql.DataSource;
import org.hibernate.jpa.HibernatePersistenceProvider;
import org.jspecify.annotations.Nullable;

/** A unit as the persistence provider sees it. The container has found the classes, so the provider scans nothing. */
record UnitInfo(
        PersistenceUnitDefinition definition, Map<String, String> settings, DataSource dataSource, ClassLoader loader)
        implements PersistenceUnitInfo {

    @Override
    public String getPersistenceUnitName() {
        return definition.name();
    }

    @Override
    public String getPersistenceProviderClassName() {
        return HibernatePersistenceProvider.class.getName();
    }

    @Override
    public @Nullable String getScopeAnnotationName() {
        return null;
    }

    @Override
    public List<String> getQualifierAnnotationNames() {
        return List.of();
    }

    @Override
    @SuppressWarnings("removal") // The interface has no other way to say it.
    public jakarta.persistence.spi.PersistenceUnitTransactionType getTransactionType() {
        return definition.jta()
                ? jakarta.persistence.spi.PersistenceUnitTransactionType.JTA
                : jakarta.persistence.spi.PersistenceUnitTransactionType.RESOURCE_LOCAL;
    }

    @Override
    public @Nullable DataSource getJtaDataSource() {
        return definition.jta() ? dataSource : null;
    }

    @Override
    public @Nullable DataSource getNonJtaDataSource() {
        return definition.jta() ? null : dataSource;
    }

    @Override
    public List<String> getMappingFileNames() {
        return definition.mappingFiles();
    }

    @Override
    public List<URL> getJarFileUrls() {
        return List.of();
    }

    @Override
    public @Nullable URL getPersistenceUnitRootUrl() {
        return null;
    }

    @Override
    public List<String> getManagedClassNames() {
        return definition.classes();
    }

    @Override
    public boolean excludeUnlistedClasses() {
        return true;
    }

    @Override
    public SharedCacheMode getSharedCacheMode() {
        return definition.sharedCacheMode();
    }

    @Override
    public ValidationMode getValidationMode() {
        return definition.validationMode();
    }

    @Override
    public Properties getProperties() {
        Properties properties = new Properties();
        properties.putAll(settings);
        return properties;
    }

    @Override
    public String getPersistenceXMLSchemaVersion() {
        return "3.2";
    }

    @Override
    public ClassLoader getClassLoader() {
        return loader;
    }

    /** The application's classes are loaded already and stay as they are; Hibernate does without enhancement. */
    @Override
    public void addTransformer(ClassTransformer transformer) {}

    @Override
    public @Nullable ClassLoader getNewTempClassLoader() {
        return null;
    }
}
