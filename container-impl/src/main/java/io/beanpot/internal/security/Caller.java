package io.beanpot.internal.security;

import java.io.Serializable;
import java.security.Principal;
import java.util.Collection;
import java.util.Set;

/** A user, with roles. */
public record Caller(String name, Set<String> roles, boolean authenticated) implements Principal, Serializable {
    public static final Caller ANONYMOUS = new Caller("anonymous", Set.of(), false);

    private static final String ANY_AUTHENTICATED_USER = "**";

    public static Caller of(String name, Collection<String> roles) {
        return new Caller(name, Set.copyOf(roles), true);
    }

    public boolean isInRole(String role) {
        return roles.contains(role) || (authenticated && role.equals(ANY_AUTHENTICATED_USER));
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
