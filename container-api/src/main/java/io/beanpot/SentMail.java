package io.beanpot;

import java.util.List;
import java.util.Optional;

/**
 * A mail that the application has sent, and that the container has kept in place of delivering it. Addresses are bare, such
 * as {@code ann@example.org}; {@link #header} gives them with their names.
 *
 * <p>Only Beanpot implements this interface and {@link Attachment}, and later releases may add methods.
 */
public interface SentMail {
    /**
     * Says who sent it.
     *
     * @return the first address of the {@code From} header; empty if there is none
     */
    String from();

    /**
     * Lists the addresses of the {@code To} header.
     *
     * @return the addresses
     */
    List<String> to();

    /**
     * Lists the addresses of the {@code Cc} header.
     *
     * @return the addresses
     */
    List<String> cc();

    /**
     * Lists everybody to whom a server would have delivered it, those of {@code Bcc} included.
     *
     * @return the addresses
     */
    List<String> recipients();

    /**
     * Gives the subject.
     *
     * @return the decoded subject; empty if there is none
     */
    String subject();

    /**
     * Gives the plain text.
     *
     * @return the first {@code text/plain} part that is no attachment; empty if there is none
     */
    String text();

    /**
     * Gives the HTML.
     *
     * @return the first {@code text/html} part that is no attachment; empty if there is none
     */
    String html();

    /**
     * Lists the parts that have a file name, are marked as attachments, or are no text.
     *
     * @return the parts, in their order
     */
    List<Attachment> attachments();

    /**
     * Gives a header.
     *
     * @param name its name, in any case
     * @return its decoded value, or several joined by commas
     */
    Optional<String> header(String name);

    /**
     * Gives the whole mail, which the constructor of {@code MimeMessage} can read.
     *
     * @return a copy of the bytes that a server would have received
     */
    byte[] source();

    /** A file in a mail. */
    interface Attachment {
        /**
         * Gives its file name.
         *
         * @return the name; empty if it has none
         */
        String name();

        /**
         * Gives its media type.
         *
         * @return the type without parameters, such as {@code application/pdf}
         */
        String contentType();

        /**
         * Gives its content.
         *
         * @return a copy of the decoded bytes
         */
        byte[] content();
    }
}
