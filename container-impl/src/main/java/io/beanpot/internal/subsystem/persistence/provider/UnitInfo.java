package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.support.platform.Edition;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A unit as the persistence provider sees it. The container has found the classes, so the provider scans nothing. */
public record UnitInfo(
        PersistenceUnitDefinition definition,
        String provider,
        Map<String, String> settings,
        DataSource dataSource,
        @Nullable DataSource outsideTransactions,
        ClassLoader loader,
        List<URL> roots)
        implements PersistenceUnitInfo {
    private static final String ORM_XML = "META-INF/" + Archive.ORM_XML;

    /** For a provider that takes the URL of an {@code orm.xml} as a mapping file, and so needs no root. */
    public static UnitInfo withoutRoot(UnitSetup setup, String provider, Map<String, String> settings) {
        PersistenceUnitDefinition unit = setup.definition();
        return new UnitInfo(
                unit,
                provider,
                settings,
                setup.database().dataSource(unit.jta()),
                null,
                setup.namespace().loader(),
                List.of());
    }

    /** For a provider that finds each {@code orm.xml} by itself, in the unit's root and its jar files. */
    public static UnitInfo withRoots(UnitSetup setup, String provider, Map<String, String> settings, DataSource source)
            throws MalformedURLException {
        List<URL> roots = new ArrayList<>();
        for (String file : setup.definition().mappingFiles()) {
            if (isLocatedOrmXml(file)) {
                roots.add(URI.create(file.replaceFirst("^jar:", "").replaceFirst("(!/)?" + ORM_XML + "$", ""))
                        .toURL());
            }
        }
        if (roots.isEmpty()) {
            roots.add(setup.definition().module().toUri().toURL());
        }
        return new UnitInfo(
                setup.definition(),
                provider,
                settings,
                source,
                null,
                setup.namespace().loader(),
                roots);
    }

    /** The same with a way to the database that joins no transaction, on which a provider may draw its ids. */
    UnitInfo withNonJtaDataSource(DataSource source) {
        return new UnitInfo(definition, provider, settings, dataSource, source, loader, roots);
    }

    private static boolean isLocatedOrmXml(String mappingFile) {
        return mappingFile.matches("(jar|file):.*/" + ORM_XML);
    }

    @Override
    public String getPersistenceUnitName() {
        return definition.name();
    }

    @Override
    public String getPersistenceProviderClassName() {
        return provider;
    }

    @Override // Since Jakarta EE 11.
    public @Nullable String getScopeAnnotationName() {
        return null;
    }

    @Override // Since Jakarta EE 11.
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
        return definition.jta() ? outsideTransactions : dataSource;
    }

    @Override
    public List<String> getMappingFileNames() {
        return definition.mappingFiles().stream()
                .filter(file -> roots.isEmpty() || !isLocatedOrmXml(file))
                .toList();
    }

    @Override
    public List<URL> getJarFileUrls() {
        return roots.stream().skip(1).toList();
    }

    @Override
    public @Nullable URL getPersistenceUnitRootUrl() {
        return roots.isEmpty() ? null : roots.get(0);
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
        return switch (Edition.CURRENT) {
            case JAVAX -> "2.2";
            case EE10 -> "3.1";
            case EE11 -> "3.2";
        };
    }

    @Override
    public ClassLoader getClassLoader() {
        return loader;
    }

    /** The application's classes are loaded already and stay as they are; the provider does without enhancement. */
    @Override
    public void addTransformer(ClassTransformer transformer) {}

    @Override
    public @Nullable ClassLoader getNewTempClassLoader() {
        return roots.isEmpty() ? null : loader;
    }
}
