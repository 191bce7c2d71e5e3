/** Mail sessions as resources, and the SMTP transport that keeps a mail in place of delivering it. */
@NullMarked
package io.beanpot.web.internal.mail;

import org.jspecify.annotations.NullMarked;
