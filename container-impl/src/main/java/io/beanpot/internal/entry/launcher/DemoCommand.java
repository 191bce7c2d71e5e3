package io.beanpot.internal.entry.launcher;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.reflect.Members;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code bin/beanpot demo}. The demo is an ordinary program, in a jar that the start script names and no other command sees. */
@Command(name = "demo", description = "Starts the sample shop, places two orders, and shows what became of them.")
final class DemoCommand implements Callable<Integer> {
    private static final String JAR_PROPERTY = "io.beanpot.demo";

    @Override
    public Integer call() throws Exception {
        Path jar = Path.of(System.getProperty(JAR_PROPERTY, ""));
        if (!Files.isRegularFile(jar)) {
            throw new ContainerException(
                    "The demo's jar is missing. Start the demo with bin/beanpot, or name the jar in -D" + JAR_PROPERTY
                            + ".");
        }
        try (JarFile file = new JarFile(jar.toFile());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, DemoCommand.class.getClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            Class<?> main =
                    loader.loadClass(file.getManifest().getMainAttributes().getValue(Attributes.Name.MAIN_CLASS));
            Members.invoke(main.getMethod("main", String[].class), null, (Object) new String[0]);
        }
        return CommandLine.ExitCode.OK;
    }
}
