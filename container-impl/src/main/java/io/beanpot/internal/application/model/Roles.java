package io.beanpot.internal.application.model;

import java.util.Map;
import java.util.Optional;

/**
 * A bean's security roles.
 *
 * @param runAs the role in which it calls other beans
 * @param links the application's role for each name that the bean's code uses in its place
 */
public record Roles(Optional<String> runAs, Map<String, String> links) {}
