/** Collects what is wrong with a deployment, so that one failure can list it all, and words failures and traces. */
@NullMarked
package io.beanpot.internal.support.problem;

import org.jspecify.annotations.NullMarked;
