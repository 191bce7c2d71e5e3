/** What the compiled classes say of themselves and of each other: which source made them, what they offer and use. */
@NullMarked
package io.beanpot.maven.internal.classes;

import org.jspecify.annotations.NullMarked;
