/** The habits of OpenEJB's users, translated into the container's own terms. */
@org.jspecify.annotations.NullMarked
package io.beanpot.internal.application.openejb;
