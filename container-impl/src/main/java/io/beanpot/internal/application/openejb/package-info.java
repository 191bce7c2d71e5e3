/** Translates OpenEJB's properties, JNDI names and logins, so that tests written for it run unchanged. */
@org.jspecify.annotations.NullMarked
package io.beanpot.internal.application.openejb;
