package io.beanpot.internal.component.bean;

import jakarta.ejb.SessionContext;

/** The methods that a {@code SessionContext} has only in an older edition, which has its own version of this file. */
interface OlderSessionContext extends SessionContext {}
