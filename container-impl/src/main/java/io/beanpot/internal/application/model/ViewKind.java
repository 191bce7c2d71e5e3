package io.beanpot.internal.application.model;

/** The client views of Enterprise Beans 4.0, chapter 3, and the listener interface of a message-driven bean. */
public enum ViewKind {
    NO_INTERFACE,
    LOCAL,
    REMOTE,
    LOCAL_COMPONENT,
    REMOTE_COMPONENT,
    MESSAGE_LISTENER;

    public boolean isBusiness() {
        return this == NO_INTERFACE || this == LOCAL || this == REMOTE;
    }

    public boolean isRemote() {
        return this == REMOTE || this == REMOTE_COMPONENT;
    }
}
