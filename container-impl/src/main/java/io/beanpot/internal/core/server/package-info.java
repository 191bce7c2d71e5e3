/**
 * The APIs that a server implements and Beanpot does not, such as Faces and Batch. Their objects can be injected all the
 * same: a test's replacement answers for one, and without that it fails when it is used.
 */
@NullMarked
package io.beanpot.internal.core.server;

import org.jspecify.annotations.NullMarked;
