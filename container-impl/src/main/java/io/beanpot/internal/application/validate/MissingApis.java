package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.core.server.ServerApi;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Problems;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Names the API jars that the application was compiled against, and that its class path lacks at run time. */
public final class MissingApis {

    /** Other libraries have packages below {@code javax} too, as JSR 305 has for its annotations. */
    private static final Pattern OUTSIDE_THE_PLATFORM = Pattern.compile(
            "javax\\.(?!(annotation\\.(security|sql)|batch|decorator|ejb|el|enterprise|faces|inject|interceptor|jms|json|jws|mail|mvc"
                    + "|persistence|resource|security\\.enterprise|servlet|transaction|validation|websocket|ws\\.rs|xml\\.ws)\\.).*");

    private MissingApis() {}

    public static void report(List<ScannedModule> modules, ClassLoader loader, Problems problems) {
        Map<String, Archive.ApiUse> byJar = new TreeMap<>();
        modules.stream()
                .flatMap(module -> module.archive().apiUses().stream())
                .filter(use -> !OUTSIDE_THE_PLATFORM.matcher(use.used()).matches())
                .filter(use -> !ClassFiles.exists(use.used(), loader))
                .forEach(use -> byJar.putIfAbsent(
                        ServerApi.ofClass(use.used()).map(ServerApi::jar).orElse(Edition.CURRENT.platformApi()), use));
        byJar.forEach((jar, use) -> problems.suspect(
                use.user(),
                "uses " + use.used() + ", which is not on the class path at run time, as with Gradle's compileOnly."
                        + " A class that needs it is no bean, and its annotations do not count. Add testImplementation(\""
                        + jar + "\"), or in Maven that dependency with the scope provided."));
    }
}
