/** The way into a container through JNDI alone. */
@org.jspecify.annotations.NullMarked
package io.beanpot.naming;
