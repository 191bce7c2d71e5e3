package io.beanpot.internal.subsystem.persistence.provider;

import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a provider does to the schema when a unit starts. The constants have the names of Hibernate's. */
public enum SchemaAction {
    NONE("none", "none"),
    CREATE_ONLY("create", "create-only"),
    DROP("drop", "drop"),
    CREATE("drop-and-create", "create"),
    CREATE_DROP("", "create-drop"),
    VALIDATE("validate", "validate"),
    UPDATE("", "update"),
    TRUNCATE("", "truncate"),
    POPULATE("", "populate"),
    SYNCHRONIZE("", "synchronize");

    private final String standardName;
    private final String hibernateName;

    SchemaAction(String standardName, String hibernateName) {
        this.standardName = standardName;
        this.hibernateName = hibernateName;
    }

    /** The value of the standard property, where "create" drops nothing. Hibernate's words count there too. */
    static SchemaAction ofStandard(String value) {
        return named(value, action -> action.standardName, action -> action.hibernateName);
    }

    /** The value of {@code hibernate.hbm2ddl.auto}, where "create" drops the tables first. */
    static SchemaAction ofHibernate(String value) {
        return named(value, action -> action.hibernateName, action -> action.standardName);
    }

    static SchemaAction ofEclipseLink(String value) {
        String word = value.toLowerCase(Locale.ROOT);
        return word.startsWith("drop") ? CREATE : word.startsWith("create") ? UPDATE : NONE;
    }

    static SchemaAction ofOpenJpa(String value) {
        return value.contains("drop") || value.contains("deleteTableContents")
                ? CREATE
                : value.startsWith("buildSchema") ? UPDATE : NONE;
    }

    /** The nearest that every provider knows. */
    public String standardValue() {
        return switch (this) {
            case CREATE, CREATE_DROP -> CREATE.standardName;
            case CREATE_ONLY, UPDATE -> CREATE_ONLY.standardName;
            case DROP -> DROP.standardName;
            default -> NONE.standardName;
        };
    }

    boolean deletesRows() {
        return this == CREATE || this == CREATE_DROP || this == DROP || this == TRUNCATE;
    }

    private static SchemaAction named(
            String value, Function<SchemaAction, String> first, Function<SchemaAction, String> second) {
        if (value.isEmpty()) {
            return NONE;
        } else if (value.equalsIgnoreCase(
                "create-or-extend-tables")) { // EclipseLink takes it for the standard property.
            return UPDATE;
        }
        return Stream.<Function<SchemaAction, String>>of(first, second, SchemaAction::name)
                .flatMap(name ->
                        Stream.of(values()).filter(action -> name.apply(action).equalsIgnoreCase(value)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("\"" + value
                        + "\" is no action of schema generation, as none, create, drop-and-create and drop are."));
    }
}
