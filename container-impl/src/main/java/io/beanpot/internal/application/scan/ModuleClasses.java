package io.beanpot.internal.application.scan;

import io.beanpot.internal.application.model.ClassIndex;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.CompositeIndex;
import org.jboss.jandex.IndexView;

/** The selected classes of some modules. */
public final class ModuleClasses implements ClassIndex {
    private final IndexView index;
    private final Predicate<String> deployed;
    private final Selection selection;

    public ModuleClasses(List<ScannedModule> modules, Selection selection) {
        this(
                CompositeIndex.create(modules.stream()
                        .<IndexView>map(module -> module.archive().index())
                        .toList()),
                selection::includes,
                selection);
    }

    private ModuleClasses(IndexView index, Predicate<String> deployed, Selection selection) {
        this.index = index;
        this.deployed = deployed;
        this.selection = selection;
    }

    @Override
    public Stream<String> annotatedWith(String annotation) {
        return names(targetsOf(annotation)
                .filter(target -> target.kind() == AnnotationTarget.Kind.CLASS)
                .map(AnnotationTarget::asClass));
    }

    @Override
    public Stream<String> withMembersAnnotated(String annotation) {
        return names(targetsOf(annotation).flatMap(target -> switch (target.kind()) {
            case METHOD -> Stream.of(target.asMethod().declaringClass());
            case FIELD -> Stream.of(target.asField().declaringClass());
            default -> Stream.empty();
        }));
    }

    @Override
    public Stream<String> subtypesOf(String type) {
        return names(Stream.concat(
                index.getAllKnownSubclasses(type).stream(), index.getAllKnownImplementations(type).stream()));
    }

    @Override
    public boolean hasAnnotationsOf(String packageName) {
        return index.getKnownClasses().stream()
                .filter(type -> deployed.test(type.name().toString()))
                .flatMap(type -> type.annotationsMap().keySet().stream())
                .anyMatch(annotation -> annotation.toString().startsWith(packageName + "."));
    }

    @Override
    public boolean contains(String className) {
        return index.getClassByName(className) != null && deployed.test(className);
    }

    @Override
    public boolean leavesOut(String className) {
        return index.getClassByName(className) != null && !deployed.test(className);
    }

    @Override
    public ClassIndex whole() {
        return new ModuleClasses(index, name -> !selection.excludes(name), selection);
    }

    private Stream<AnnotationTarget> targetsOf(String annotation) {
        return index.getAnnotations(annotation).stream().map(AnnotationInstance::target);
    }

    private Stream<String> names(Stream<ClassInfo> classes) {
        return classes.map(type -> type.name().toString())
                .filter(deployed)
                .distinct()
                .sorted();
    }
}
