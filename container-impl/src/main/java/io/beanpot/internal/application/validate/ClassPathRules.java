package io.beanpot.internal.application.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.problem.Problems;
import jakarta.interceptor.InvocationContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationTarget;

/** What is wrong with the class path itself, and would otherwise show as a missing bean or a missing method. */
public final class ClassPathRules {
    public static final String JAVAX_ADVICE =
            "Beanpot runs jakarta.* applications only. Change the imports and the API dependency, or convert the jar with the Eclipse Transformer.";

    private static final System.Logger LOG = System.getLogger(ClassPathRules.class.getName());
    private static final List<String> EJB_KINDS =
            List.of("ejb.Stateless", "ejb.Stateful", "ejb.Singleton", "ejb.MessageDriven");

    /** Not {@code javax.inject} or {@code javax.annotation}, which libraries still use for their own ends. */
    private static final List<String> MARKERS = Stream.concat(
                    EJB_KINDS.stream(),
                    Stream.of(
                            "ejb.EJB",
                            "persistence.Entity",
                            "persistence.PersistenceContext",
                            "enterprise.context.ApplicationScoped",
                            "enterprise.context.RequestScoped"))
            .toList();

    private ClassPathRules() {}

    public static void check(List<ScannedModule> modules, Selection selection, Problems problems) {
        checkVersion("CDI 4.1", "enterprise/inject/spi/BeanManager", "enterprise/invoke/Invoker", problems);
        if (Stream.of(InvocationContext.class.getMethods())
                .noneMatch(method -> method.getName().equals("getInterceptorBindings"))) {
            reportOld(sourceOf("interceptor/InvocationContext"), "Interceptors 2.2", problems);
        }
        if (modules.stream()
                .anyMatch(module ->
                        module.archive().descriptor(Archive.PERSISTENCE_XML).isPresent())) {
            checkVersion("Persistence 3.2", "persistence/EntityManager", "persistence/FindOption", problems);
        }
        boolean hasBeans = modules.stream()
                .anyMatch(module ->
                        firstUse(module, "jakarta.", EJB_KINDS, selection).isPresent());
        for (ScannedModule module : modules) {
            reportOverridden(module.archive(), problems);
            boolean own = module.isOwn();
            firstUse(module, "javax.", own ? MARKERS : EJB_KINDS, selection).ifPresent(use -> {
                if (own || !hasBeans) {
                    problems.add("module \"" + module.name() + "\"", use + " " + JAVAX_ADVICE);
                } else {
                    LOG.log(
                            System.Logger.Level.WARNING,
                            "Leaving out the beans of {0}, which {1}",
                            module.archive().location(),
                            use);
                }
            });
        }
    }

    private static void reportOverridden(Archive archive, Problems problems) {
        archive.overridden()
                .forEach((name, ignored) -> archive.descriptor(name)
                        .filter(used -> !used.text(UTF_8)
                                .strip()
                                .equals(ignored.file().text(UTF_8).strip()))
                        .ifPresent(used -> problems.tolerate(
                                ignored.file().name(),
                                "a WAR has one " + name + ", and this one differs from " + used.name()
                                        + ". Merge them.",
                                "Beanpot reads only the one in WEB-INF.")));
    }

    private static Optional<String> firstUse(
            ScannedModule module, String namespace, List<String> annotations, Selection selection) {
        return annotations.stream()
                .flatMap(name -> module.archive().index().getAnnotations(namespace + name).stream())
                .filter(use -> selection.includes(annotatedClassOf(use.target())))
                .findFirst()
                .map(use -> "is compiled against " + use.name().packagePrefix() + ": " + annotatedClassOf(use.target())
                        + " has @" + use.name() + ".");
    }

    static String annotatedClassOf(AnnotationTarget target) {
        return switch (target.kind()) {
            case CLASS -> target.asClass().name().toString();
            case FIELD -> target.asField().declaringClass().name().toString();
            case METHOD -> target.asMethod().declaringClass().name().toString();
            default -> "";
        };
    }

    /** Every version of the API has the old class. The recent one came with the version that the container's libraries need. */
    private static void checkVersion(String needed, String oldClass, String recentClass, Problems problems) {
        String used = sourceOf(oldClass);
        if (!used.equals(sourceOf(recentClass))) {
            reportOld(used, needed, problems);
        }
    }

    private static void reportOld(String jar, String needed, Problems problems) {
        problems.add(
                jar,
                "has an older API than the " + needed
                        + " that Beanpot needs, and hides that. Move it up to Jakarta EE 11, declare Beanpot before it, or keep it off the class path.");
    }

    private static String sourceOf(String jakartaClass) {
        String resource = "jakarta/" + jakartaClass + ".class";
        return ClassPath.entryOf(ClassPathRules.class.getClassLoader().getResource(resource), resource);
    }
}
