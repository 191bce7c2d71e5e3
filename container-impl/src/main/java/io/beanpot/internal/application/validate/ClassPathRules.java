package io.beanpot.internal.application.validate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Problems;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationTarget;

/** What is wrong with the class path itself, and would otherwise show as a missing bean or a missing method. */
public final class ClassPathRules {
    /** The namespace that this edition does not run. */
    private static final Edition OTHER = Edition.CURRENT == Edition.JAVAX ? Edition.EE10 : Edition.JAVAX;

    public static final String NAMESPACE_ADVICE = OTHER.adviceToChange()
            + (OTHER == Edition.EE10 ? " For " + Edition.EE11 + ", use " + Edition.EE11.dependency() + "." : "");

    private static final System.Logger LOG = System.getLogger(ClassPathRules.class.getName());
    private static final List<String> EJB_KINDS =
            List.of("ejb.Stateless", "ejb.Stateful", "ejb.Singleton", "ejb.MessageDriven");

    /** None of the packages {@code inject} and {@code annotation}, which libraries use for their own ends. */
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
        boolean hasUnits = modules.stream()
                .anyMatch(module ->
                        module.archive().descriptor(Archive.PERSISTENCE_XML).isPresent());
        Set<OptionalFeature> features = modules.stream()
                .flatMap(module -> module.archive().features().stream())
                .collect(toSet());
        new ApiVersions(hasUnits, features).check(problems);
        checkOneEdition(problems);
        if (Edition.CURRENT == Edition.JAVAX && features.contains(OptionalFeature.MESSAGING)) {
            checkBundledActiveMq(problems);
        }
        if (features.contains(OptionalFeature.VALIDATION)) {
            checkValidator(problems);
        }
        boolean hasBeans = modules.stream()
                .anyMatch(module ->
                        firstUse(module, Edition.CURRENT, EJB_KINDS, selection).isPresent());
        for (ScannedModule module : modules) {
            reportOverridden(module.archive(), problems);
            boolean own = module.isOwn();
            firstUse(module, OTHER, own ? MARKERS : EJB_KINDS, selection).ifPresent(use -> {
                if (own || !hasBeans) {
                    problems.add("module \"" + module.name() + "\"", use + " " + NAMESPACE_ADVICE);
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
            ScannedModule module, Edition edition, List<String> annotations, Selection selection) {
        return annotations.stream()
                .flatMap(name -> module.archive().index().getAnnotations(edition.namespace() + "." + name).stream())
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

    /** Its CDI extension is a jar of its own, which a project that pins the validator leaves at Beanpot's version. */
    private static void checkValidator(Problems problems) {
        String engine = versionOf("org.hibernate.validator.HibernateValidator");
        String extension = versionOf("org.hibernate.validator.cdi.HibernateValidator");
        if (!engine.isEmpty() && !extension.isEmpty() && engine.charAt(0) != extension.charAt(0)) {
            problems.add(
                    "Hibernate Validator " + engine,
                    "does not work with hibernate-validator-cdi " + extension
                            + ". Use org.hibernate.validator:hibernate-validator:" + extension
                            + ", or leave the version to Beanpot.");
        }
    }

    /** Maven cannot tell that the bundle and a project's own ActiveMQ are the same library. */
    private static void checkBundledActiveMq(Problems problems) {
        List<String> jars = jarsWith("org.apache.activemq.ActiveMQConnection").toList();
        if (jars.size() > 1 && !jars.get(0).contains("beanpot-libraries")) {
            problems.add(
                    jars.get(0),
                    "hides the ActiveMQ that Beanpot brings. Declare " + Edition.CURRENT.dependency()
                            + " before it, or keep it off the class path of the tests.");
        }
    }

    /** Empty if the class is absent, or its jar names no version. */
    private static String versionOf(String className) {
        try {
            Package owner = Class.forName(className, false, ClassPathRules.class.getClassLoader())
                    .getPackage();
            return requireNonNullElse(owner.getImplementationVersion(), "");
        } catch (ClassNotFoundException | LinkageError absent) {
            return "";
        }
    }

    private static void checkOneEdition(Problems problems) {
        List<String> jars = jarsWith(Edition.class.getName())
                .filter(jar -> jar.matches(".*beanpot-container-impl[^/\\\\]*"))
                .toList();
        if (jars.stream()
                        .map(jar -> jar.replaceFirst(".*beanpot-container-impl(-ee10|-javax)?.*", "$1"))
                        .distinct()
                        .count()
                > 1) {
            problems.add(
                    String.join(" and ", jars),
                    "are two editions of Beanpot. Keep only the dependency that fits your server.");
        }
    }

    /** In the order of the class path. */
    private static Stream<String> jarsWith(String className) {
        String resource = ClassFiles.pathOf(className);
        return ClassPathRules.class.getClassLoader().resources(resource).map(url -> ClassPath.entryOf(url, resource));
    }
}
