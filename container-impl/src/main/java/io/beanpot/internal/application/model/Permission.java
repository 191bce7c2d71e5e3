package io.beanpot.internal.application.model;

import java.util.Set;

/**
 * Who may call a method.
 *
 * @param roles unless the method is unchecked, a caller needs one of these; with none, nobody may call it
 */
public record Permission(boolean unchecked, Set<String> roles) {
    public static final Permission EVERYONE = new Permission(true, Set.of());
    public static final Permission NOBODY = new Permission(false, Set.of());
}
