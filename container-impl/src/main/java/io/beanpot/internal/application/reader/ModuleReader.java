package io.beanpot.internal.application.reader;

import io.beanpot.internal.application.model.ApplicationExceptions;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.ManagedBean;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;

/** Finds a module's beans, and pairs each annotated class with its element in the descriptor. */
final class ModuleReader {
    private static final System.Logger LOG = System.getLogger(ModuleReader.class.getName());

    private record Annotated(BeanAnnotation type, Class<?> beanClass) {}

    private final ModuleSource module;
    private final Selection selection;
    private final ApplicationExceptions exceptions;
    private final Map<String, Annotated> annotated = new LinkedHashMap<>();
    private final Map<String, XmlElement> declared = new LinkedHashMap<>();

    ModuleReader(ModuleSource module, Selection selection, ApplicationExceptions exceptions) {
        this.module = module;
        this.selection = selection;
        this.exceptions = exceptions;
    }

    EjbModule read() {
        Archive archive = module.archive();
        Problems problems = module.problems();
        archive.unreadable()
                .forEach((file, reason) -> LOG.log(
                        System.Logger.Level.WARNING,
                        "Leaving out {0} in {1}, which is no valid class file: {2}",
                        file,
                        archive.location(),
                        reason));
        refuseAsynchronousOfConcurrency(archive);
        for (BeanAnnotation type : BeanAnnotation.values()) {
            archive.classesAnnotatedWith(type.annotation().getName()).stream()
                    .filter(selection::includes)
                    .forEach(name -> problems.check(() -> addAnnotated(type, module.load(name, name))));
        }
        problems.checkEach(module.descriptor().child("enterprise-beans").children(), this::addDeclared);

        Set<String> names = new TreeSet<>(annotated.keySet());
        names.addAll(declared.keySet());
        List<BeanSource> sources = new ArrayList<>();
        problems.checkEach(names, name -> sourceOf(name).ifPresent(sources::add));
        List<EnterpriseBean> beans = new ArrayList<>();
        problems.checkEach(sources, source -> beans.add(BeanReader.read(source, exceptions)));
        if (isWhole()) {
            AssemblyCheck.run(module, names, beans);
        }
        return new EjbModule(
                archive.location(),
                module.scanned().layout().home(),
                module.scanned().layout().packaging(),
                module.scanned().names(),
                List.copyOf(beans),
                managedBeans(archive),
                new DefinitionReader(module).read(selection, sources, beans),
                EnvironmentEntries.ofModule(module),
                ReferenceXml.ofWebXml(module));
    }

    private List<ManagedBean> managedBeans(Archive archive) {
        List<ManagedBean> found = new ArrayList<>();
        if (ClassFiles.exists(ManagedBean.ANNOTATION, module.loader())) {
            module.problems().checkEach(archive.index().getAnnotations(ManagedBean.ANNOTATION), annotation -> {
                String type = annotation.target().asClass().name().toString();
                if (selection.includes(type)) {
                    found.add(new ManagedBean(
                            module.load(type, type),
                            annotation.value() == null ? "" : annotation.value().asString()));
                }
            });
        }
        return List.copyOf(found);
    }

    /** Without its interceptor the method would run on its caller's thread, and a test would not notice. */
    private void refuseAsynchronousOfConcurrency(Archive archive) {
        archive.index().getAnnotations("jakarta.enterprise.concurrent.Asynchronous").stream()
                .map(AnnotationInstance::target)
                .filter(target -> target.kind() == AnnotationTarget.Kind.METHOD)
                .map(AnnotationTarget::asMethod)
                .filter(method ->
                        selection.includes(method.declaringClass().name().toString()))
                .forEach(
                        method -> module.problems()
                                .add(
                                        method.declaringClass().name() + "." + method.name(),
                                        "Jakarta Concurrency's @Asynchronous is not supported. Use jakarta.ejb.Asynchronous in a session bean, or a ManagedExecutorService."));
    }

    private boolean isWhole() {
        return !selection.isNarrowed() && selection.excluded().isEmpty();
    }

    private void addAnnotated(BeanAnnotation type, Class<?> beanClass) {
        type.namesOn(beanClass, module.annotations()).ifPresent(names -> {
            String name = Annotations.given(names.name()).orElse(beanClass.getSimpleName());
            for (Annotated other : annotated.values()) {
                if (other.beanClass() == beanClass) {
                    throw new Problem(
                            beanClass.getName(),
                            "a bean is of one kind, not both @"
                                    + other.type().annotation().getSimpleName() + " and @"
                                    + type.annotation().getSimpleName() + ".");
                }
            }
            Annotated namesake = annotated.putIfAbsent(name, new Annotated(type, beanClass));
            if (namesake != null) {
                throw new Problem(
                        beanClass.getName(),
                        namesake.beanClass().getName() + " is also named " + name
                                + ", and names are unique in a module. Give one of them another name.");
            }
        });
    }

    private void addDeclared(XmlElement element) {
        if (element.name().equals("entity")) {
            if (element.text("ejb-class").map(selection::includes).orElse(true)) {
                throw new Problem(element.place(), "entity beans are not supported. Use Jakarta Persistence entities.");
            }
            return;
        }
        if (!element.name().equals("session") && !element.name().equals("message-driven")) {
            throw new Problem(
                    element.place(),
                    "<enterprise-beans> holds <session> and <message-driven>, not <" + element.name() + ">.");
        }
        String name = element.requiredText("ejb-name");
        if (declared.putIfAbsent(name, element) != null) {
            throw new Problem(element.place(), "a second bean is named " + name + ". Give it another name.");
        }
    }

    private Optional<BeanSource> sourceOf(String name) {
        XmlElement element = declared.getOrDefault(name, XmlElement.ABSENT);
        Optional<Annotated> byName = Optional.ofNullable(annotated.get(name));
        Optional<String> className = element.text("ejb-class")
                .or(() -> byName.map(bean -> bean.beanClass().getName()));
        if (!className.map(selection::includes).orElse(isWhole())) {
            return Optional.empty();
        }
        Class<?> beanClass = module.load(
                className.orElseThrow(() -> new Problem(
                        element.place(),
                        "no annotated bean is named " + name + ", so the element needs an <ejb-class>.")),
                element.place());
        Optional<BeanAnnotation> byAnnotation = Stream.of(BeanAnnotation.values())
                .filter(type -> module.annotations().has(beanClass, type.annotation()))
                .findFirst();
        Optional<BeanAnnotation> byElement = element.name().equals("message-driven")
                ? Optional.of(BeanAnnotation.MESSAGE_DRIVEN)
                : element.constant("session-type", BeanAnnotation.class);
        if (byName.isPresent() && byElement.isPresent() && byName.get().type() != byElement.get()) {
            throw new Problem(
                    element.place(),
                    name + " is annotated @" + byName.get().type().annotation().getSimpleName()
                            + ", and a descriptor cannot change a bean's kind.");
        }
        BeanAnnotation type = byElement
                .or(() -> byAnnotation)
                .orElseThrow(() -> new Problem(element.place(), "<session> needs a <session-type>."));
        try {
            return Optional.of(new BeanSource(module, name, type, beanClass, Hierarchy.resolved(beanClass), element));
        } catch (LinkageError | TypeNotPresentException e) {
            throw new Problem(
                    beanClass.getName(), "refers to a class that is not on the class path: " + e.getMessage(), e);
        }
    }
}
