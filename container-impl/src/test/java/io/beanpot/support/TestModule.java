package io.beanpot.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** A module in a folder of its own, made of some of the tests' classes and of descriptors. */
public record TestModule(Path folder) {

    public TestModule with(Class<?>... classes) {
        for (Class<?> type : classes) {
            String name = type.getName().replace('.', '/') + ".class";
            try (InputStream content = type.getClassLoader().getResourceAsStream(name)) {
                file(name, content.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return this;
    }

    /** An {@code ejb-jar.xml} around the given elements, in which {@code #Name} stands for a nested class of the test. */
    public TestModule ejbJar(Class<?> test, String attributes, String elements) {
        return file(
                "META-INF/ejb-jar.xml",
                "<ejb-jar xmlns='https://jakarta.ee/xml/ns/jakartaee' " + attributes + ">\n" + expand(test, elements)
                        + "</ejb-jar>");
    }

    public TestModule ejbJar(Class<?> test, String elements) {
        return ejbJar(test, "version='4.0'", elements);
    }

    public TestModule beansXml(Class<?> test, String mode, String elements) {
        return file(
                "META-INF/beans.xml",
                "<beans bean-discovery-mode='" + mode + "'>\n" + expand(test, elements) + "</beans>");
    }

    public TestModule persistenceXml(String units) {
        return file(
                "META-INF/persistence.xml",
                "<persistence xmlns='https://jakarta.ee/xml/ns/persistence' version='3.2'>\n" + units
                        + "</persistence>");
    }

    public TestModule withDefaultUnit() {
        return persistenceXml("<persistence-unit name='main'/>");
    }

    public TestModule file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    public TestModule file(String name, byte[] content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), content);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compiles a class that is not on the tests' own class path. */
    public TestModule compile(String className, String source) {
        String name = className.replace('.', '/') + ".java";
        file(name, source);
        int status = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-sourcepath",
                        folder.toString(),
                        folder.resolve(name).toString());
        assertThat(status).as("the compiler's status").isZero();
        return this;
    }

    public Path toJar(Path jar, String manifestClassPath) throws IOException {
        java.util.jar.Manifest manifest = new java.util.jar.Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Class-Path", manifestClassPath);
        Files.createDirectories(folder);
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(new JarEntry(folder.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
        return jar;
    }

    private static String expand(Class<?> test, String xml) {
        return xml.replace(">#", ">" + test.getName() + "$");
    }
}
