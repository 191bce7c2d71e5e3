/** Plain SQL on a given connection, and what differs between the databases' vendors. */
@NullMarked
package io.beanpot.internal.support.sql;

import org.jspecify.annotations.NullMarked;
