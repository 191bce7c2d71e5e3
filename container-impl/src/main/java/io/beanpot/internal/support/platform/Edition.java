package io.beanpot.internal.support.platform;

import java.util.Locale;

/** A generation of the platform, for which Beanpot has artifacts on that generation's libraries. The oldest is first. */
public enum Edition {
    JAVAX("Java EE 8", "-javax", "javax", "javax:javaee-api:8.0.1"),
    EE10("Jakarta EE 10", "-ee10", "jakarta", "jakarta.platform:jakarta.jakartaee-api:10.0.0"),
    EE11("Jakarta EE 11", "", "jakarta", "jakarta.platform:jakarta.jakartaee-api:11.0.0");

    /** The one that these classes were built as. */
    public static final Edition CURRENT = valueOf(Build.EDITION);

    private final String title;
    private final String suffix;
    private final String namespace;
    private final String platformApi;

    Edition(String title, String suffix, String namespace, String platformApi) {
        this.title = title;
        this.suffix = suffix;
        this.namespace = namespace;
        this.platformApi = platformApi;
    }

    /** The first name of its APIs' packages. */
    public String namespace() {
        return namespace;
    }

    /** The coordinates of the jar that has all its APIs. */
    public String platformApi() {
        return platformApi;
    }

    /** The coordinates of the EclipseLink that Beanpot is tested with. */
    public String eclipseLink() {
        return "org.eclipse.persistence:org.eclipse.persistence.jpa:"
                + switch (this) {
                    case JAVAX -> "2.7.16";
                    case EE10 -> "4.0.9";
                    case EE11 -> "5.0.1";
                };
    }

    /** As the launcher's flag and folders name it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The sentence that tells a user of the current edition how to change to this one. */
    public String adviceToChange() {
        return "For " + this + ", use " + dependency() + " in place of " + CURRENT.dependency() + ".";
    }

    /** Its artifact that corresponds to the one which the project has now. */
    public String dependency() {
        boolean harness = Edition.class.getClassLoader().getResource("io/beanpot/test/Deploy.class") != null;
        return artifact(harness ? "junit-runner" : "container-impl");
    }

    String artifact(String module) {
        String version = Edition.class.getPackage().getImplementationVersion();
        return "io.beanpot:beanpot-" + module + suffix + (version == null ? "" : ":" + version);
    }

    @Override
    public String toString() {
        return title;
    }
}
