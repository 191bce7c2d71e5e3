package io.beanpot.test.internal.values;

/** A text is no value of its column. The message continues a sentence that begins with the text. */
final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    Unreadable(String predicate) {
        super(predicate);
    }

    Unreadable(String predicate, Throwable cause) {
        super(predicate, cause);
    }
}
