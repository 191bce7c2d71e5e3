package io.beanpot.test.internal.values;

/** A text is no value of its column. The message continues a sentence that begins with the text. */
final class UnreadableValue extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    UnreadableValue(String predicate) {
        super(predicate);
    }

    UnreadableValue(String predicate, Throwable cause) {
        super(predicate, cause);
    }
}
