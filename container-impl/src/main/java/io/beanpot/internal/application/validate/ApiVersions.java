package io.beanpot.internal.application.validate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Holds the APIs on the class path to the edition. A project's own API jar may hide Beanpot's, and what that breaks would show
 * as a missing method in the middle of a test.
 */
public final class ApiVersions {
    /** A version of an API that an edition's libraries need, known by a name which one of its classes first has there. */
    private record Need(Edition edition, String api, String type, String name) {
        String resource() {
            return edition.namespace() + "/" + type + ".class";
        }
    }

    private static final Need EL_6 =
            new Need(Edition.EE11, "Expression Language 6", "el/StandardELContext", "RecordELResolver");

    private static final List<Need> NEEDS = List.of(
            new Need(Edition.JAVAX, "CDI 2", "enterprise/inject/spi/BeanManager", "createInterceptionFactory"),
            new Need(Edition.JAVAX, "EJB 3.2", "ejb/Stateful", "passivationCapable"),
            new Need(Edition.JAVAX, "Interceptors 1.2", "interceptor/InvocationContext", "getConstructor"),
            new Need(Edition.JAVAX, "JMS 2", "jms/ConnectionFactory", "createContext"),
            new Need(Edition.JAVAX, "Persistence 2.1", "persistence/EntityManager", "createEntityGraph"),
            new Need(Edition.JAVAX, "Bean Validation 2", "validation/ValidatorFactory", "getClockProvider"),
            new Need(Edition.JAVAX, "Expression Language 3", "el/ELContext", "ImportHandler"),
            new Need(Edition.EE10, "CDI 4", "enterprise/inject/spi/BeanManager", "BeanContainer"),
            new Need(Edition.EE10, "Persistence 3.1", "persistence/GenerationType", "UUID"),
            new Need(Edition.EE10, "Expression Language 5", "el/MethodExpression", "MethodReference"),
            new Need(Edition.EE11, "CDI 4.1", "enterprise/inject/spi/ProcessManagedBean", "createInvoker"),
            new Need(Edition.EE11, "Interceptors 2.2", "interceptor/InvocationContext", "getInterceptorBindings"),
            new Need(Edition.EE11, "Persistence 3.2", "persistence/EntityManager", "FindOption"),
            EL_6);

    private static final List<Need> NEEDS_OF_WEB = List.of(
            new Need(Edition.JAVAX, "Servlet 4", "servlet/http/HttpServletRequest", "getHttpServletMapping"),
            new Need(Edition.JAVAX, "JAX-RS 2.1", "ws/rs/core/MediaType", "SERVER_SENT_EVENTS"),
            new Need(Edition.EE10, "Servlet 6", "servlet/ServletRequest", "getServletConnection"),
            new Need(Edition.EE10, "Jakarta REST 3.1", "ws/rs/ext/RuntimeDelegate", "EntityPart"),
            new Need(Edition.EE11, "Servlet 6.1", "servlet/http/HttpServletResponse", "SC_PERMANENT_REDIRECT"),
            new Need(Edition.EE11, "Jakarta REST 4", "ws/rs/core/HttpHeaders", "containsHeaderString"));

    private static final ClassLoader LOADER = ApiVersions.class.getClassLoader();

    /** The class path stays as it is, so each is looked at once. */
    private static final Map<Need, Boolean> MET = new ConcurrentHashMap<>();

    private final boolean hasUnits;
    private final Set<OptionalFeature> features;

    ApiVersions(boolean hasUnits, Set<OptionalFeature> features) {
        this.hasUnits = hasUnits;
        this.features = features;
    }

    /** Throws for an API that is too old for Tomcat or Jersey. Only the first use of those asks. */
    public static void requireThoseOfWeb() {
        NEEDS_OF_WEB.stream()
                .filter(need -> need.edition() == Edition.CURRENT && !isMet(need))
                .findFirst()
                .ifPresent(need -> {
                    throw new Problem(
                            jarOf(need),
                            "has an older API than the " + need.api() + " that " + Artifacts.WEB.coordinates()
                                    + " needs. Put that version or " + Edition.CURRENT.platformApi()
                                    + " in that jar's place, which runs code that was compiled against the older one.");
                });
    }

    void check(Problems problems) {
        Map<String, List<Need>> unmet = needsOf(Edition.CURRENT)
                .filter(need -> !isMet(need))
                .collect(groupingBy(ApiVersions::jarOf, TreeMap::new, toList()));
        unmet.forEach((jar, needs) -> {
            String rule =
                    "has an older API than the " + needs.stream().map(Need::api).collect(joining(", "))
                            + " that Beanpot for " + Edition.CURRENT + " needs. " + adviceOnOld();
            if (needs.equals(List.of(EL_6)) && !features.contains(OptionalFeature.EXPRESSIONS)) {
                problems.tolerate(jar, rule, "A constraint whose message has an expression fails when it is violated.");
            } else {
                problems.add(jar, rule);
            }
        });
        if (Edition.CURRENT == Edition.EE10) {
            needsOf(Edition.EE11)
                    .filter(need -> need.type().matches("(enterprise|persistence)/.*") && isMet(need))
                    .findFirst()
                    .ifPresent(need -> problems.add(
                            jarOf(need),
                            "has the API of " + need.api() + ", which the libraries of " + Edition.EE10
                                    + " do not implement. " + Edition.EE11.adviceToChange()));
        }
    }

    private static String adviceOnOld() {
        if (Edition.CURRENT == Edition.EE11) {
            boolean isEe10 = NEEDS.stream()
                    .filter(need -> need.edition() == Edition.EE10)
                    .allMatch(ApiVersions::isMet);
            return Edition.EE10.adviceToChange() + (isEe10 ? "" : " Then put " + replacement(Edition.EE10));
        }
        return "Put " + replacement(Edition.CURRENT);
    }

    private static String replacement(Edition edition) {
        return edition.platformApi() + " in that jar's place, which runs code that was compiled against the older one."
                + (edition == Edition.JAVAX ? " Or declare " + edition.dependency() + " before that jar." : "");
    }

    /** Only those that this application would come to use. */
    private Stream<Need> needsOf(Edition edition) {
        return NEEDS.stream().filter(need -> need.edition() == edition).filter(need -> switch (need.type()
                .substring(0, need.type().indexOf('/'))) {
            case "persistence" -> hasUnits;
            case "el", "validation" -> features.contains(OptionalFeature.VALIDATION);
            default -> true;
        });
    }

    private static boolean isMet(Need need) {
        return MET.computeIfAbsent(need, any -> {
            try (InputStream type = LOADER.getResourceAsStream(need.resource())) {
                return type == null || new String(type.readAllBytes(), ISO_8859_1).contains(need.name());
            } catch (IOException e) {
                throw new Problem(jarOf(need), "cannot be read: " + e.getMessage(), e);
            }
        });
    }

    private static String jarOf(Need need) {
        return ClassPath.entryOf(LOADER.getResource(need.resource()), need.resource());
    }
}
