/**
 * Mocks and other objects that replace beans and resources. This package says what is replaced and by what. The owners of
 * the beans and resources offer a {@code ReplacementPoint} for each.
 */
@NullMarked
package io.beanpot.internal.core.replace;

import org.jspecify.annotations.NullMarked;
