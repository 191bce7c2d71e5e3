/** A name that tests written for OpenEJB refer to. It is Beanpot's own code. */
@org.jspecify.annotations.NullMarked
package org.apache.openejb.api;
