package io.beanpot.maven.internal.fork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.beanpot.maven.internal.build.BuiltModule;
import io.beanpot.maven.internal.files.FileStamps;
import io.beanpot.maven.internal.worker.TestSettings;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;
import org.apache.maven.surefire.shared.utils.cli.CommandLineException;
import org.apache.maven.surefire.shared.utils.cli.CommandLineUtils;

/** Translates Surefire's parameters for one module. */
record SuiteReader(BuiltModule module, SurefireParameters parameters) {
    private static final List<String> DEFAULT_INCLUDES = List.of("**/Test*.java", "**/*Test.java", "**/*TestCase.java");
    private static final List<String> DEFAULT_EXCLUDES = List.of("**/*$*");

    /** A property that Surefire looks up only when it runs, so that a plugin such as JaCoCo can set it before. */
    private static final Pattern LATE_PROPERTY = Pattern.compile("@\\{([^}]+)}");

    /** These can change a verdict, and are not followed. */
    private static final List<String> UNSUPPORTED = List.of(
            "additionalClasspathDependencies",
            "classpathDependencyScopeExclude",
            "dependenciesToScan",
            "excludedEnvironmentVariables",
            "excludeJUnit5Engines",
            "forkMode",
            "includeJUnit5Engines",
            "jdkToolchain",
            "objectFactory",
            "parallel",
            "rerunFailingTestsCount",
            "suiteXmlFiles");

    private static final String PLATFORM_PARAMETERS = "configurationParameters";

    boolean isSkipped() {
        return parameters.flag("skip") || parameters.flag("skipTests") || parameters.flag("skipExec");
    }

    Path testClasses() {
        return path("testClassesDirectory").orElseThrow();
    }

    List<String> unsupported() {
        return Stream.of(
                        UNSUPPORTED.stream().filter(parameters::isSet),
                        parameters.text("reuseForks").filter("false"::equals).map(any -> "reuseForks").stream(),
                        parameters.map("properties").keySet().stream()
                                .filter(key -> !key.equals(PLATFORM_PARAMETERS))
                                .map(key -> "properties." + key))
                .flatMap(names -> names)
                .toList();
    }

    List<Artifact> dependencies() {
        List<String> excluded = parameters.list("classpathDependencyExcludes");
        project().setArtifactFilter(any -> true);
        return project().getArtifacts().stream()
                .filter(dependency -> dependency.getArtifactHandler().isAddedToClasspath())
                .filter(dependency -> excluded.stream().noneMatch(pattern -> matches(pattern, dependency)))
                .toList();
    }

    /**
     * Reads the suite.
     *
     * @param java the launcher to use unless the parameters name another
     * @param tools the jars that run the tests, which come last
     */
    Suite read(String name, String java, List<Path> tools) throws IOException, CommandLineException {
        Path testClasses = testClasses();
        List<Path> classPath = Stream.of(
                        Stream.of(testClasses, path("classesDirectory").orElseThrow()),
                        dependencies().stream()
                                .map(dependency -> dependency.getFile().toPath()),
                        parameters.list("additionalClasspathElements").stream().map(this::resolve))
                .flatMap(entries -> entries)
                .toList();
        List<Path> jars = Stream.concat(classPath.stream().filter(Files::isRegularFile), tools.stream())
                .toList();
        List<String> folders = classPath.stream()
                .filter(entry -> !Files.isRegularFile(entry))
                .map(Path::toString)
                .toList();

        JvmCommand command = new JvmCommand(
                options(java),
                path("workingDirectory").orElse(resolve("")),
                parameters.map("environmentVariables"),
                jars,
                FileStamps.of(jars, any -> false));
        boolean chosen = parameters.text("test").isPresent();
        TestSettings settings = new TestSettings(
                folders,
                systemProperties(classPath),
                chosen ? parameters.list("test") : patterns("includes", defaultIncludes()),
                chosen ? List.of() : patterns("excludes", DEFAULT_EXCLUDES),
                tagExpressions("groups"),
                tagExpressions("excludedGroups"),
                propertiesIn(parameters.map("properties").getOrDefault(PLATFORM_PARAMETERS, "")));
        return new Suite(name, testClasses, command, settings);
    }

    private List<String> options(String java) throws CommandLineException {
        String argLine = LATE_PROPERTY
                .matcher(parameters.text("argLine").orElse(""))
                .replaceAll(late ->
                        Matcher.quoteReplacement(project().getProperties().getProperty(late.group(1), "")));
        List<String> options = new ArrayList<>(List.of(parameters.text("jvm").orElse(java)));
        // Each round's classes are new, so C2 would never finish. argLine can undo this.
        options.add("-XX:TieredStopAtLevel=1");
        options.add("-XX:SoftRefLRUPolicyMSPerMB=1"); // Or the libraries' caches keep old classes for an hour.
        if (parameters.flag("enableAssertions")) {
            options.add("-ea");
        }
        options.addAll(List.of(
                CommandLineUtils.translateCommandline(inFirstFork(argLine).replaceAll("\\s", " "))));
        return options;
    }

    /** Each source is above the one before. */
    private Map<String, String> systemProperties(List<Path> classPath) throws IOException {
        Map<String, String> properties = new TreeMap<>(parameters.map("systemProperties"));
        Optional<Path> file = path("systemPropertiesFile").filter(Files::exists);
        if (file.isPresent()) {
            properties.putAll(propertiesIn(Files.readString(file.get(), ISO_8859_1)));
        }
        properties.putAll(parameters.map("systemPropertyVariables"));
        if (!parameters.text("promoteUserPropertiesToSystemProperties").equals(Optional.of("false"))) {
            module.session()
                    .getUserProperties()
                    .forEach((key, value) -> properties.put(key.toString(), value.toString()));
        }
        properties.replaceAll((key, value) -> inFirstFork(value));

        String joined = classPath.stream().map(Path::toString).collect(joining(File.pathSeparator));
        properties.put("java.class.path", joined);
        properties.put("surefire.test.class.path", joined);
        properties.put("basedir", resolve("").toString());
        properties.put(
                "localRepository",
                module.session().getRequest().getLocalRepositoryPath().toString());
        return properties;
    }

    private List<String> defaultIncludes() {
        return Engines.isBefore("2.20", parameters.version)
                ? DEFAULT_INCLUDES
                : Stream.concat(DEFAULT_INCLUDES.stream(), Stream.of("**/*Tests.java"))
                        .toList();
    }

    /** Surefire's own syntax for categories has words where the JUnit Platform has signs. */
    private List<String> tagExpressions(String name) {
        return parameters.list(name).stream()
                .map(groups -> groups.replaceAll("\\.class\\b(?!\\.)", "")
                        .replaceAll("(?i) AND |&&", " & ")
                        .replaceAll("(?i) OR |\\|\\|", " | ")
                        .replaceAll("(?i)(?<![\\w.-])NOT ", "!"))
                .toList();
    }

    private List<String> patterns(String name, List<String> byDefault) throws IOException {
        List<String> patterns = new ArrayList<>(parameters.list(name));
        Optional<Path> file = path(name + "File");
        if (file.isPresent()) {
            Files.readAllLines(file.get()).stream()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .forEach(patterns::add);
        }
        return patterns.isEmpty() ? byDefault : patterns;
    }

    private Optional<Path> path(String name) {
        return parameters.text(name).map(SuiteReader::inFirstFork).map(this::resolve);
    }

    private Path resolve(String path) {
        return project().getBasedir().toPath().resolve(path);
    }

    private MavenProject project() {
        return module.project();
    }

    /** @param pattern a group id and an artifact id, which may have asterisks */
    private static boolean matches(String pattern, Artifact dependency) {
        return dependency
                .getDependencyConflictId()
                .matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q") + "(:.*)?");
    }

    private static String inFirstFork(String text) {
        return text.replace("${surefire.forkNumber}", "1");
    }

    private static Map<String, String> propertiesIn(String text) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        return properties.stringPropertyNames().stream().collect(toMap(key -> key, properties::getProperty));
    }
}
