package io.beanpot.internal.component.cdi;

import io.beanpot.internal.application.model.BeanArchive;
import jakarta.enterprise.inject.spi.Extension;
import java.util.Collection;
import java.util.List;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.bootstrap.api.helpers.SimpleServiceRegistry;
import org.jboss.weld.bootstrap.spi.BeanDeploymentArchive;
import org.jboss.weld.bootstrap.spi.BeanDiscoveryMode;
import org.jboss.weld.bootstrap.spi.BeansXml;
import org.jboss.weld.bootstrap.spi.CDI11Deployment;
import org.jboss.weld.bootstrap.spi.Metadata;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jboss.weld.configuration.spi.ExternalConfiguration;
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jboss.weld.metadata.BeansXmlImpl;
import org.jboss.weld.serialization.spi.ProxyServices;

/** The application as Weld sees it: one archive, in which every bean sees every other. */
final class FlatDeployment implements CDI11Deployment {
    private final ServiceRegistry services = new SimpleServiceRegistry();
    private final DeferredSessionProxies sessionProxies = new DeferredSessionProxies();
    private final BeanDeploymentArchive archive;
    private final List<Metadata<Extension>> extensions;

    FlatDeployment(BeanArchive beans, Collection<? extends EjbDescriptor<?>> descriptors, List<Extension> extensions) {
        this.archive = archiveOf(beans, List.copyOf(descriptors));
        this.extensions = extensions.stream()
                .<Metadata<Extension>>map(extension ->
                        new MetadataImpl<>(extension, extension.getClass().getName()))
                .toList();
        services.add(ProxyServices.class, new ContentNamedSubclasses(sessionProxies));
        services.add(ExternalConfiguration.class, new WeldServices.Settings());
    }

    DeferredSessionProxies sessionProxies() {
        return sessionProxies;
    }

    BeanDeploymentArchive archive() {
        return archive;
    }

    @Override
    public Collection<BeanDeploymentArchive> getBeanDeploymentArchives() {
        return List.of(archive);
    }

    @Override
    public BeanDeploymentArchive getBeanDeploymentArchive(Class<?> beanClass) {
        return archive;
    }

    @Override
    public BeanDeploymentArchive loadBeanDeploymentArchive(Class<?> beanClass) {
        return archive;
    }

    @Override
    public ServiceRegistry getServices() {
        return services;
    }

    @Override
    public Iterable<Metadata<Extension>> getExtensions() {
        return extensions;
    }

    private static List<Metadata<String>> metadata(List<BeanArchive.Enabled> entries) {
        return entries.stream()
                .<Metadata<String>>map(entry -> new MetadataImpl<>(entry.className(), entry.place()))
                .toList();
    }

    private static BeanDeploymentArchive archiveOf(BeanArchive beans, List<EjbDescriptor<?>> descriptors) {
        BeansXml beansXml = new BeansXmlImpl(
                metadata(beans.alternatives()),
                metadata(beans.alternativeStereotypes()),
                metadata(beans.decorators()),
                metadata(beans.interceptors()),
                null,
                null,
                BeanDiscoveryMode.ALL,
                "4.1",
                false);
        ServiceRegistry archiveServices = new SimpleServiceRegistry();
        return new BeanDeploymentArchive() {
            @Override
            public Collection<BeanDeploymentArchive> getBeanDeploymentArchives() {
                return List.of();
            }

            @Override
            public Collection<String> getBeanClasses() {
                return beans.classes().stream().map(Class::getName).toList();
            }

            @Override
            public Collection<Class<?>> getLoadedBeanClasses() {
                return beans.classes();
            }

            @Override
            public BeansXml getBeansXml() {
                return beansXml;
            }

            @Override
            public Collection<EjbDescriptor<?>> getEjbs() {
                return descriptors;
            }

            @Override
            public ServiceRegistry getServices() {
                return archiveServices;
            }

            @Override
            public String getId() {
                return "application";
            }
        };
    }
}
