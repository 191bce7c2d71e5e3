package io.beanpot.internal.application.model;

import java.util.List;

/** A part of the platform that costs time to start, and so is only started for an application whose classes refer to it. */
public enum OptionalFeature {
    VALIDATION("jakarta/validation/", "org/hibernate/validator/"),
    /** The standard constraints whose messages have an expression. */
    EXPRESSIONS("jakarta/validation/constraints/DecimalM"),

    /** {@code @Transactional} and {@code @TransactionScoped}. */
    TRANSACTIONAL_CDI("jakarta/transaction/Transactional", "jakarta/transaction/TransactionScoped"),

    MESSAGING("jakarta/jms/"),
    CONFIG("org/eclipse/microprofile/config/", "io/smallrye/config/"),

    FACES("jakarta/faces/context/FacesContext");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> names;

    OptionalFeature(String... names) {
        this.names = List.of(names);
    }

    /** How the names begin by which a class file refers to it. */
    public List<String> names() {
        return names;
    }
}
