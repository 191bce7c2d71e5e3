package io.beanpot.internal.entry.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.beanpot.internal.support.platform.Edition;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Prints the edition that a command line's application needs, followed by {@code web} unless those libraries are to be left out.
 * {@code bin/beanpot} asks before it puts the class path together, so this uses none of the libraries.
 */
public final class EditionChooser {
    private static final Pattern COMPONENT = Pattern.compile(
            "L(jakarta|javax)/(ejb/(Stateless|Stateful|Singleton|MessageDriven)|persistence/Entity|enterprise/context/\\w+Scoped"
                    + "|ws/rs/Path|servlet/http/HttpServletRequest);");
    /** The libraries that those of {@code beanpot-web} would hide, or take the place of. */
    private static final Pattern WEB_LIBRARY = Pattern.compile(
            "(.*/)?(jersey-(common|core)|resteasy-(core|jaxrs)|cxf-rt-frontend-jaxrs|tomcat-embed-core|johnzon-core|jakarta"
                    + "\\.mail(?=-2)|smallrye-config|geronimo-config-impl)(-\\d.*)?\\.jar");

    private static final Pattern PLATFORM_IN_POM = Pattern.compile(
            "jakartaee(?:-web|-core)?-(?:api|bom)</artifactId>\\s*<version>\\s*(?:\\$\\{([^}]+)}|(\\d+))");

    /** The versions that Jakarta EE 9 and 10 gave a {@code web.xml} and an {@code application.xml}. */
    private static final Pattern DESCRIPTOR_OF_EE_10 =
            Pattern.compile("<(web-app\\s[^>]*version=.(5\\.0|6\\.0)|application\\s[^>]*version=.(9|10))");

    /** What only Jakarta EE 11 has: the versions of its descriptors, and the names that it has added to the APIs most used. */
    private static final Pattern SIGN_OF_EE_11 = Pattern.compile(
            "<(persistence\\s[^>]*version=.3\\.2|beans\\s[^>]*version=.4\\.1|web-app\\s[^>]*version=.6\\.1)"
                    + "|/(data/repository|enterprise/invoke)/|persistence/(\\w+Option|EnumeratedValue|CheckConstraint|SchemaManager|TypedQueryReference)\\b"
                    + "|getSingleResultOrNull|(run|call)WithConnection|getInterceptorBinding");

    private static final Pattern ARCHIVE = Pattern.compile(".*\\.[jwe]ar");
    private static final Pattern DESCRIPTOR = Pattern.compile(
            "(.*/)?(WEB-INF/(web|beans)|META-INF/(application|beans|persistence)|META-INF/maven/.*/pom)\\.xml");

    /** Whether this looks into the folders of libraries, which may have been built for any version. */
    private final boolean inLibraries;

    private final Set<String> namespaces = new HashSet<>();
    private final Set<Edition> ofPoms = EnumSet.noneOf(Edition.class);
    private boolean describedAsEe10;
    private boolean usesEe11;
    private boolean bringsWebLibraries;

    private EditionChooser(boolean inLibraries) {
        this.inLibraries = inLibraries;
    }

    public static void main(String[] arguments) {
        List<Path> modules = Stream.of(arguments)
                .skip(1)
                .map(File::new)
                .filter(File::exists)
                .map(File::toPath)
                .toList();
        EditionChooser own = new EditionChooser(false).read(modules);
        boolean web =
                !own.bringsWebLibraries || Stream.of(arguments).anyMatch(argument -> argument.matches("--port(=.*)?"));
        System.out.println(
                named(List.of(arguments)).orElseGet(() -> of(modules, own).id()) + (web ? " web" : ""));
    }

    /** Jakarta EE 11, unless all its components are of {@code javax}, or its POMs or else its descriptors say 9 or 10. */
    private static Edition of(List<Path> modules, EditionChooser own) {
        Set<String> namespaces =
                own.namespaces.isEmpty() ? new EditionChooser(true).read(modules).namespaces : own.namespaces;
        if (namespaces.equals(Set.of(Edition.JAVAX.namespace()))) {
            return Edition.JAVAX;
        }
        boolean ee10 = own.ofPoms.isEmpty() ? own.describedAsEe10 && !own.usesEe11 : !own.ofPoms.contains(Edition.EE11);
        return ee10 ? Edition.EE10 : Edition.EE11;
    }

    /** A name that is no edition's is left to the launcher to refuse. */
    private static Optional<String> named(List<String> arguments) {
        return Stream.of(Edition.values())
                .map(Edition::id)
                .filter(id -> arguments.contains("--edition=" + id)
                        || Collections.indexOfSubList(arguments, List.of("--edition", id)) >= 0)
                .findFirst();
    }

    private EditionChooser read(List<Path> modules) {
        for (Path module : modules) {
            try (Stream<Path> files = Files.walk(module, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    try (InputStream content = new BufferedInputStream(Files.newInputStream(file))) {
                        String name = module.relativize(file).toString().replace(File.separatorChar, '/');
                        read(name.isEmpty() ? String.valueOf(file.getFileName()) : name, content);
                    }
                }
                Path pom = module.resolve("../../pom.xml");
                if (module.toAbsolutePath().normalize().endsWith("target/classes") && Files.isRegularFile(pom)) {
                    readPom(Files.readString(pom, ISO_8859_1));
                }
            } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
                // The launcher meets it next, and says what is wrong with it.
            }
        }
        return this;
    }

    private void read(String name, InputStream content) throws IOException {
        bringsWebLibraries |= WEB_LIBRARY.matcher(name).matches();
        if (ARCHIVE.matcher(name).matches() && (inLibraries || !name.matches("(.*/)?lib/.*"))) {
            ZipInputStream entries = new ZipInputStream(content);
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                read(entry.getName(), entries);
            }
        } else if (name.endsWith(".class")) {
            String text = new String(content.readAllBytes(), ISO_8859_1);
            usesEe11 = usesEe11
                    || (text.contains(Edition.EE11.namespace())
                            && SIGN_OF_EE_11.matcher(text).find());
            COMPONENT.matcher(text).results().forEach(use -> namespaces.add(use.group(1)));
        } else if (DESCRIPTOR.matcher(name).matches()) {
            String text = new String(content.readAllBytes(), ISO_8859_1);
            describedAsEe10 |= DESCRIPTOR_OF_EE_10.matcher(text).find();
            usesEe11 |= SIGN_OF_EE_11.matcher(text).find();
            readPom(text);
        }
    }

    private void readPom(String pom) {
        PLATFORM_IN_POM
                .matcher(pom)
                .results()
                .flatMap(found -> found.group(2) != null
                        ? Stream.of(found.group(2))
                        : Pattern.compile("<" + Pattern.quote(found.group(1)) + ">\\s*(\\d+)")
                                .matcher(pom)
                                .results()
                                .map(property -> property.group(1)))
                .forEach(version -> ofPoms.add(version.matches("9|10") ? Edition.EE10 : Edition.EE11));
    }
}
