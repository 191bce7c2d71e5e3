package io.beanpot.maven.internal.fork;

import io.beanpot.maven.internal.build.BuildFailure;
import io.beanpot.maven.internal.build.BuiltModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Plugin;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** Fetches the JUnit Platform's launcher, and an engine for each of a module's test frameworks, as Surefire does. */
record Engines(RepositorySystem repositories) {
    /** For a project that has no part of the platform itself. */
    private static final String PLATFORM_VERSION = "1.14.4";

    private static final String TESTNG_ENGINE = "org.junit.support:testng-engine:1.1.0";

    /** The oldest versions that the launcher and the engines can run. */
    private static final Map<String, String> OLDEST =
            Map.of("junit:junit", "4.12", "org.testng:testng", "6.14.3", "org.junit.jupiter:junit-jupiter-api", "5.8");

    /** The jars to add to a module's dependencies. */
    List<Path> jarsFor(BuiltModule module, List<Artifact> dependencies, Plugin surefire) throws BuildFailure {
        Map<String, String> present = new HashMap<>();
        dependencies.forEach(jar -> present.put(jar.getGroupId() + ":" + jar.getArtifactId(), jar.getBaseVersion()));

        for (Map.Entry<String, String> oldest : OLDEST.entrySet()) {
            String version = present.get(oldest.getKey());
            if (version != null && isBefore(oldest.getValue(), version)) {
                throw new BuildFailure(module.project().getArtifactId() + " has " + oldest.getKey() + " " + version
                        + ", and beanpot:watch needs " + oldest.getValue()
                        + " or later. Upgrade it, or leave the module out with -pl.");
            }
        }

        CollectRequest request =
                new CollectRequest().setRepositories(module.project().getRemotePluginRepositories());
        List<String> ofPlugin = surefire.getDependencies().stream()
                .map(jar -> jar.getArtifactId())
                .toList();
        needed(present, surefire.getVersion(), ofPlugin)
                .forEach(jar -> request.addDependency(new Dependency(new DefaultArtifact(jar), "runtime")));
        try {
            return repositories
                    .resolveDependencies(
                            module.session().getRepositorySession(),
                            new DependencyRequest(
                                    request,
                                    (node, parents) -> node.getArtifact() != null
                                            && !present.containsKey(
                                                    node.getArtifact().getGroupId() + ":"
                                                            + node.getArtifact().getArtifactId())))
                    .getArtifactResults()
                    .stream()
                    .map(ArtifactResult::getArtifact)
                    .map(jar -> jar.getFile().toPath())
                    .toList();
        } catch (DependencyResolutionException e) {
            throw new BuildFailure(
                    "Cannot fetch the JUnit Platform for " + module.project().getName() + ": " + e.getMessage(), e);
        }
    }

    /**
     * Chooses the launcher and the engines.
     *
     * @param present the versions of the module's dependencies, by their group ids and artifact ids
     * @param ofPlugin the artifact ids of Surefire's own dependencies, which may ask for providers and engines
     */
    static List<String> needed(Map<String, String> present, String surefireVersion, List<String> ofPlugin) {
        String platform = present.getOrDefault("org.junit.platform:junit-platform-commons", PLATFORM_VERSION);
        String jupiter = present.get("org.junit.jupiter:junit-jupiter-api");
        List<String> needed = new ArrayList<>(List.of("org.junit.platform:junit-platform-launcher:" + platform));
        boolean testNg = present.containsKey("org.testng:testng");
        boolean junit4 = present.containsKey("junit:junit");
        boolean junit5 = jupiter != null;
        if (isBefore("3.6", surefireVersion)) {
            // These versions choose one provider, and pass over the tests of the other frameworks.
            junit5 &= isAskedFor("junit-platform", ofPlugin) || !isBefore(testNg ? "3-alpha" : "2.22", surefireVersion);
            testNg &= isAskedFor("testng", ofPlugin) || !junit5;
            junit4 &= isAskedFor("junit-vintage|junit4", ofPlugin)
                    || (!testNg && !(junit5 && present.containsKey("org.junit.platform:junit-platform-engine")));
        }
        if (junit5) {
            needed.add("org.junit.jupiter:junit-jupiter-engine:" + jupiter);
        }
        if (junit4) {
            needed.add("org.junit.vintage:junit-vintage-engine:" + platform.replaceFirst("^1\\.", "5."));
        }
        if (testNg) {
            needed.add(TESTNG_ENGINE);
        }
        return needed;
    }

    private static boolean isAskedFor(String pattern, List<String> ofPlugin) {
        return ofPlugin.stream().anyMatch(Pattern.compile(pattern).asPredicate());
    }

    static boolean isBefore(String limit, String version) {
        return new ComparableVersion(version).compareTo(new ComparableVersion(limit)) < 0;
    }
}
