package io.beanpot.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unpacks the archive somewhere else, and uses it as its manual says. */
@Timeout(120)
class LauncherIT {
    private static final String VERSION = System.getProperty("version");

    @TempDir
    Path workingFolder;

    private final Map<String, String> environment = new HashMap<>(Map.of("BEANPOT_CACHE", "off"));
    private Path home;
    private String shop;
    private Process launcher;

    @BeforeEach
    void unpack(@TempDir Path temporary) throws Exception {
        unpackIn(Files.createDirectory(temporary.resolve("my tools")));
    }

    private void unpackIn(Path folder) throws Exception {
        Process tar = new ProcessBuilder("tar", "xzf", "target/beanpot-" + VERSION + ".tar.gz", "-C", folder.toString())
                .inheritIO()
                .start();
        assertThat(tar.waitFor()).isZero();
        home = folder.resolve("beanpot-" + VERSION);
        shop = home.resolve("demo/shop.jar").toString();
    }

    @AfterEach
    void stopLauncher() {
        if (launcher != null) {
            launcher.destroyForcibly();
        }
    }

    @Test
    void manualComesWithWhatItLinksTo() throws IOException {
        Pattern link = Pattern.compile("]\\(([^)#]+)");
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.filter(file -> file.toString().endsWith(".md")))
                    .isNotEmpty()
                    .allSatisfy(page -> assertThat(
                                    link.matcher(Files.readString(page)).results())
                            .allSatisfy(target -> assertThat(page.resolveSibling(target.group(1)))
                                    .exists()));
        }
    }

    @Test
    void eachLibraryIsListedWithItsLicenceAndHasItsNotices() throws IOException {
        List<String> listed = Files.readAllLines(home.resolve("THIRD-PARTY.txt"));

        assertThat(listed.get(0)).startsWith("The third-party libraries");
        try (Stream<Path> files = Files.walk(home.resolve("lib"))) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".jar") && !name.startsWith("beanpot-")))
                    .isNotEmpty()
                    .allSatisfy(jar -> assertThat(listed)
                            .as(jar)
                            .anyMatch(line -> line.matches("\\S+:"
                                    + Pattern.quote(jar.replaceFirst("(-module)?\\.jar", "")) + ":\\S+ - \\S.*")));
        }
        assertThat(home.resolve("third-party/org/apache/tomcat/embed/tomcat-embed-core"))
                .isDirectoryRecursivelyContaining("glob:**/NOTICE");
    }

    @Test
    void demoShowsACommitAndARollbackInOneScreen() throws Exception {
        List<String> output = launch("demo").lines().toList();

        assertThat(launcher.waitFor()).isZero();
        assertThat(output).hasSizeLessThan(25).first().asString().startsWith("Started the shop");
        assertThat(output)
                .contains(
                        "  - 201: accepted as /api/orders/1",
                        "  - mail \"Your order 1\" from shop@example.com to [first@example.com]",
                        "  - rolled back: the row and the message of order 2 are undone")
                .endsWith(
                        "    stock      8 x tea, 3 x teapot",
                        "    orders     order 1 {tea=2}",
                        "    shipments  order 1 to first@example.com");
        assertThat(workingFolder).isEmptyDirectory();
    }

    @Test
    void runKeepsAnApplicationUpUntilItIsToldToStop() throws Exception {
        BufferedReader output = launch("run", shop);

        assertThat(output.readLine()).startsWith("Running " + shop);
        assertThat(launcher.isAlive()).isTrue();
        launcher.toHandle().destroy();

        assertThat(output.lines()).containsExactly("Stopped.");
    }

    @Test
    void inspectListsAnApplicationWithoutConnecting() throws Exception {
        String output = String.join(
                "\n",
                launch("inspect", "-Dbeanpot.datasource.default.url=jdbc:h2:./never;PASSWORD=secret", shop)
                        .lines()
                        .toList());

        assertThat(launcher.waitFor()).isZero();
        assertThat(output)
                .containsSubsequence(
                        "Enterprise beans of shop",
                        "Cart: stateful, io.beanpot.samples.shop.Cart",
                        "Fulfilment: message-driven, io.beanpot.samples.shop.Fulfilment, on queue://orders",
                        "CDI beans",
                        "java:global/shop/Cart",
                        "shop, on jdbc:h2:./never;PASSWORD=***",
                        "orders: queue://orders")
                .containsPattern(
                        "Restocking.fillShelves: second=0 minute=0 hour=3 timezone=UTC, next at \\S+T03:00:00Z, not persistent")
                .endsWith("No problems found.");
        assertThat(workingFolder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "inspect"})
    void brokenApplicationPrintsItsProblemsAndExitsWithOne(String command) throws Exception {
        assertThat(launch(command, "-Dbeanpot.clok=real", "missing.jar").lines())
                .containsExactly(
                        "Cannot start the container: 2 problems",
                        "  missing.jar: there is no such jar or folder.",
                        "  beanpot.clok in the system properties: no such key. Did you mean beanpot.clock?");
        assertThat(launcher.waitFor()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"javax, 2.5, , 5.6", "jakarta, 6.0, , 6.6", "jakarta, 6.0, --edition=ee11, 7.", "jakarta, 6.1, , 7."})
    @Tag("slow")
    void editionIsChosenByTheApplicationUnlessItIsNamed(
            String namespace, String servlets, String flag, String hibernate) throws Exception {
        Path war = webApplication(namespace, servlets);

        BufferedReader output = flag == null ? launch("run", war.toString()) : launch("run", flag, war.toString());

        assertThat(output.readLine()).startsWith("Hibernate " + hibernate);
        assertThat(output.readLine()).startsWith("Running");
    }

    @ParameterizedTest
    @CsvSource({"javax, 4.0", "jakarta, 6.0", "jakarta, 6.1"})
    @Tag("slow")
    void portServesAWarAndItsRequestsOutlastTheSignalToStop(String namespace, String servlets) throws Exception {
        Path war = webApplication(namespace, servlets, "Slow", """
                @%1$s.ws.rs.Path("slow")
                public class Slow {
                    @%1$s.ws.rs.ApplicationPath("api")
                    public static class Api extends %1$s.ws.rs.core.Application {}

                    @%1$s.ws.rs.GET
                    public String get() throws java.io.IOException {
                        System.out.println("Asked");
                        return "Answer " + System.in.read();
                    }
                }""");
        BufferedReader output = launch("run", "--port", "0", war.toString());
        String serving = output.readLine();
        assertThat(serving).matches("Serving http://127\\.0\\.0\\.1:\\d+/");
        URI root = URI.create(serving.substring("Serving ".length()));
        assertThat(get(root.resolve("WEB-INF/web.xml")).join().statusCode()).isEqualTo(404);
        CompletableFuture<HttpResponse<String>> slow = get(root.resolve("api/slow"));
        assertThat(List.of(output.readLine(), output.readLine())).endsWith("Asked");

        launcher.toHandle().destroy();
        await().until(() -> get(root).join().statusCode() == 503);
        launcher.getOutputStream().write(7);
        launcher.getOutputStream().flush();

        assertThat(slow.join().body()).isEqualTo("Answer 7");
        assertThat(output.lines()).containsExactly("Stopped.");
    }

    @Test
    @EnabledOnOs(OS.LINUX) // Other systems have only one loopback address.
    @Tag("slow")
    void hostChoosesTheInterfaceAndMissingJacksonIsWarnedOf() throws Exception {
        webApplication("jakarta", "6.1", "JsonIgnore", """
                package com.fasterxml.jackson.annotation;
                public @interface JsonIgnore {}""");
        Path war = webApplication("jakarta", "6.1", "Account", """
                @jakarta.ws.rs.Path("account")
                public class Account {
                    @jakarta.ws.rs.ApplicationPath("api")
                    public static class Api extends jakarta.ws.rs.core.Application {}

                    @com.fasterxml.jackson.annotation.JsonIgnore
                    public String password;

                    @jakarta.ws.rs.GET
                    public String get() { return "open"; }
                }""");

        BufferedReader output = launch("run", "--port", "0", "--host", "127.0.0.2", war.toString());

        assertThat(output.readLine()).contains("such as @JsonIgnore, have no effect");
        String serving = output.readLine();
        assertThat(serving).startsWith("Serving http://127.0.0.2:");
        URI account = URI.create(serving.substring("Serving ".length())).resolve("api/account");
        assertThat(get(account).join().body()).isEqualTo("open");
    }

    @Test
    @Tag("slow")
    void applicationWithWebLibrariesOfItsOwnKeepsThemUnlessItIsServed() throws Exception {
        Path war = webApplication("jakarta", "6.1");
        new java.util.jar.JarOutputStream(Files.newOutputStream(
                        Files.createDirectory(war.resolve("WEB-INF/lib")).resolve("resteasy-core-6.2.jar")))
                .close();

        assertThat(launch("inspect", "-Dbeanpot.web.port=0", war.toString()).lines())
                .anyMatch(line -> line.endsWith("unless it is given --port."));
        assertThat(launch("inspect", "--port", "0", war.toString(), shop).lines())
                .contains("Addresses", "  /api/*: REST, io.beanpot.samples.shop.ShopApi");
    }

    @Test
    @Tag("slow")
    void descriptorOfEe11OutweighsAnOlderWebXmlAlsoBehindALink() throws Exception {
        Path war = webApplication("jakarta", "6.0");
        Path link = Files.createSymbolicLink(workingFolder.resolve("current"), war);
        assertThat(launch("run", link.toString()).readLine()).startsWith("Hibernate 6.6");
        launcher.destroyForcibly();

        Files.writeString(war.resolve("WEB-INF/beans.xml"), "<beans version='4.1'/>");

        assertThat(launch("run", link.toString()).readLine()).startsWith("Hibernate 7.");
    }

    @Test
    void editionThatIsNoneIsRefused() throws Exception {
        assertThat(launch("inspect", "--edition", "ee9", shop).lines())
                .startsWith("--edition is ee11, ee10 or javax, not ee9.");
        assertThat(launcher.waitFor()).isEqualTo(2);
    }

    @Test
    void wrongCommandLinePrintsTheUsageAndExitsWithTwo() throws Exception {
        assertThat(launch("run").lines()).anyMatch(line -> line.startsWith("Usage: beanpot run"));
        assertThat(launcher.waitFor()).isEqualTo(2);
    }

    @Test
    void helpAndVersionSucceed() throws Exception {
        assertThat(launch("--version").lines()).containsExactly("Beanpot " + VERSION);
        assertThat(launch("--help").lines()).contains("Commands:", "Exit codes:");
        assertThat(launcher.waitFor()).isZero();
    }

    @Test
    @Tag("slow")
    void classDataArchiveIsMadeUsedAndPassedOverOnceAJarChanges(@TempDir Path cache, @TempDir Path withoutSpaces)
            throws Exception {
        unpackIn(withoutSpaces); // Java 17 takes no archived class from a path that has one.
        environment.putAll(Map.of("BEANPOT_CACHE", cache.toString(), "JAVA_OPTS", "-verbose:class"));
        Predicate<String> archived = line -> line.contains("launcher.Launcher source: shared objects file");
        assertThat(launch("inspect", shop).lines()).noneMatch(archived);
        await().atMost(Duration.ofSeconds(90))
                .until(() -> String.join(" ", cache.toFile().list()).matches("\\S+\\.jsa"));

        assertThat(launch("inspect", shop).lines()).anyMatch(archived).contains("No problems found.");

        Path jar = home.resolve("lib/h2.jar");
        Files.setLastModifiedTime(
                jar, FileTime.from(Files.getLastModifiedTime(jar).toInstant().plusSeconds(1)));
        Files.move(cache.resolve(cache.toFile().list()[0]), workingFolder.resolve("stale.jsa"));
        environment.putAll(
                Map.of("BEANPOT_CACHE", "off", "JAVA_OPTS", "-verbose:class -XX:SharedArchiveFile=stale.jsa"));
        assertThat(launch("inspect", shop).lines()).noneMatch(archived).contains("No problems found.");
    }

    /** An unpacked WAR whose one bean prints the version of Hibernate. */
    private Path webApplication(String namespace, String servlets) throws IOException {
        return webApplication(namespace, servlets, "Greeter", """
        @%1$s.ejb.Singleton @%1$s.ejb.Startup
        public class Greeter {
            @%1$s.annotation.PostConstruct
            void greet() { System.out.println("Hibernate " + org.hibernate.Version.getVersionString()); }
        }""");
    }

    /** In its one class, {@code %1$s} stands for the namespace. */
    private Path webApplication(String namespace, String servlets, String className, String code) throws IOException {
        Path classes = Files.createDirectories(workingFolder.resolve("site/WEB-INF/classes"));
        Files.writeString(classes.resolveSibling("web.xml"), "<web-app version='" + servlets + "'/>");
        Path source = Files.writeString(workingFolder.resolve(className + ".java"), code.replace("%1$s", namespace));
        Path lib = home.resolve(namespace.equals("javax") ? "lib/javax" : "lib");
        try (Stream<Path> core = Files.list(lib);
                Stream<Path> web = Files.list(lib.resolve("web"))) {
            String classPath = String.join(
                    File.pathSeparator,
                    Stream.of(Stream.of(classes), core, web)
                            .flatMap(paths -> paths)
                            .map(Path::toString)
                            .toList());
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-proc:none",
                                    "-cp",
                                    classPath,
                                    "-d",
                                    classes.toString(),
                                    source.toString()))
                    .isZero();
        }
        return workingFolder.resolve("site");
    }

    private static CompletableFuture<HttpResponse<String>> get(URI address) {
        return HttpClient.newHttpClient()
                .sendAsync(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    }

    private BufferedReader launch(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(home.resolve("bin/beanpot").toString()), Stream.of(arguments))
                        .toList());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        launcher = builder.directory(workingFolder.toFile())
                .redirectErrorStream(true)
                .start();
        return launcher.inputReader(UTF_8);
    }
}
