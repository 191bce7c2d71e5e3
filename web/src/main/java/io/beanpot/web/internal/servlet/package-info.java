/** Reads what a web module declares, and makes a servlet context of Tomcat's from that for each run of the application. */
@NullMarked
package io.beanpot.web.internal.servlet;

import org.jspecify.annotations.NullMarked;
