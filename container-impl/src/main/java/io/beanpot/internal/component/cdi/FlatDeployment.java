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
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jboss.weld.metadata.BeansXmlImpl;

/** The application as Weld sees it: one archive, in which every bean sees every other. */
final class FlatDeployment implements CDI11Deployment {
    private final ServiceRegistry services = new SimpleServiceRegistry();
    private final Archive archive;
    private final List<Metadata<Extension>> extensions;

    FlatDeployment(BeanArchive beans, Collection<? extends EjbDescriptor<?>> descriptors, List<Extension> extensions) {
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
        this.archive = new Archive(beans.classes(), beansXml, List.copyOf(descriptors));
        this.extensions = extensions.stream()
                .<Metadata<Extension>>map(extension ->
                        new MetadataImpl<>(extension, extension.getClass().getName()))
                .toList();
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

    private static final class Archive implements BeanDeploymentArchive {
        private final ServiceRegistry services = new SimpleServiceRegistry();
        private final List<Class<?>> classes;
        private final BeansXml beansXml;
        private final List<EjbDescriptor<?>> descriptors;

        Archive(List<Class<?>> classes, BeansXml beansXml, List<EjbDescriptor<?>> descriptors) {
            this.classes = classes;
            this.beansXml = beansXml;
            this.descriptors = descriptors;
        }

        @Override
        public Collection<BeanDeploymentArchive> getBeanDeploymentArchives() {
            return List.of();
        }

        @Override
        public Collection<String> getBeanClasses() {
            return classes.stream().map(Class::getName).toList();
        }

        @Override
        public Collection<Class<?>> getLoadedBeanClasses() {
            return classes;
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
            return services;
        }

        @Override
        public String getId() {
            return "application";
        }
    }
}
