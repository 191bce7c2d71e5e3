package io.beanpot.internal.application.openejb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.security.Caller;
import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.naming.AuthenticationException;

/** Logs in against {@code users.properties} (user=password) and {@code groups.properties} (role=user, user). */
public final class PropertiesLogin {
    private PropertiesLogin() {}

    public static boolean hasUsers(ClassLoader loader) {
        return read("users.properties", loader).isPresent();
    }

    public static Caller logIn(String user, String password, ClassLoader loader) throws AuthenticationException {
        String known = read("users.properties", loader)
                .orElseThrow(() -> new AuthenticationException(
                        "Cannot log in as " + user + ": there is no users.properties on the class path"))
                .get(user);
        if (known == null || !MessageDigest.isEqual(known.strip().getBytes(UTF_8), password.getBytes(UTF_8))) {
            throw new AuthenticationException(
                    "Cannot log in as " + user + ": users.properties has no such user with that password");
        }
        return Caller.of(
                user,
                read("groups.properties", loader).orElse(Map.of()).entrySet().stream()
                        .filter(group -> Stream.of(group.getValue().split(","))
                                .map(String::strip)
                                .anyMatch(user::equals))
                        .map(Map.Entry::getKey)
                        .toList());
    }

    private static Optional<Map<String, String>> read(String name, ClassLoader loader) {
        return Optional.ofNullable(loader.getResource(name))
                .or(() -> Optional.ofNullable(loader.getResource("conf/" + name)))
                .map(file -> PropertiesFile.parse(SourceFile.read(file)));
    }
}
