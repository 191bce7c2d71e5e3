package io.beanpot.web.internal.mail;

import io.beanpot.ContainerException;
import io.beanpot.SentMail;
import jakarta.mail.Address;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeUtility;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mail as a server would have received it: written out, and read again. */
final class CapturedMail implements SentMail {
    private static final List<String> NOT_SENT = List.of("Bcc", "Content-Length");

    private interface Reading<T> {
        T read() throws MessagingException, IOException;
    }

    private final byte[] source;
    private final MimeMessage message;
    private final List<String> recipients;

    private CapturedMail(byte[] source, MimeMessage message, List<String> recipients) {
        this.source = source;
        this.message = message;
        this.recipients = recipients;
    }

    /** Fails for what the real transport could not send either. */
    static SentMail of(Message message, Address[] recipients) throws MessagingException {
        if (!(message instanceof MimeMessage mime)
                || !Stream.of(recipients).allMatch(InternetAddress.class::isInstance)) {
            throw new MessagingException("SMTP sends only a MimeMessage, and only to an InternetAddress");
        }
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try {
            mime.writeTo(written, NOT_SENT.toArray(String[]::new));
        } catch (IOException e) {
            throw new MessagingException("The mail cannot be written", e);
        }
        byte[] source = written.toByteArray();
        return new CapturedMail(
                source, new MimeMessage(mime.getSession(), new ByteArrayInputStream(source)), bare(recipients));
    }

    @Override
    public String from() {
        return bare(read(message::getFrom)).stream().findFirst().orElse("");
    }

    @Override
    public List<String> to() {
        return bare(read(() -> message.getRecipients(Message.RecipientType.TO)));
    }

    @Override
    public List<String> cc() {
        return bare(read(() -> message.getRecipients(Message.RecipientType.CC)));
    }

    @Override
    public List<String> recipients() {
        return recipients;
    }

    @Override
    public String subject() {
        return header("Subject").orElse("");
    }

    @Override
    public String text() {
        return body("text/plain");
    }

    @Override
    public String html() {
        return body("text/html");
    }

    @Override
    public List<Attachment> attachments() {
        return leavesOf(message)
                .filter(part -> !isBody(part))
                .<Attachment>map(File::new)
                .toList();
    }

    @Override
    public Optional<String> header(String name) {
        return read(() -> Optional.ofNullable(message.getHeader(name, ", "))).map(CapturedMail::decode);
    }

    @Override
    public byte[] source() {
        return source.clone();
    }

    @Override
    public String toString() {
        return "\"" + subject() + "\" from " + from() + " to " + recipients;
    }

    private String body(String type) {
        return leavesOf(message)
                .filter(part -> isBody(part) && read(() -> part.isMimeType(type)))
                .findFirst()
                .map(part -> read(() -> String.valueOf(part.getContent())))
                .orElse("");
    }

    private static boolean isBody(Part part) {
        return read(() -> part.isMimeType("text/*")
                && part.getFileName() == null
                && !Part.ATTACHMENT.equalsIgnoreCase(part.getDisposition()));
    }

    private static Stream<Part> leavesOf(Part part) {
        return read(() -> part.isMimeType("multipart/*") && part.getContent() instanceof Multipart parts
                ? IntStream.range(0, parts.getCount())
                        .mapToObj(i -> read(() -> parts.getBodyPart(i)))
                        .flatMap(CapturedMail::leavesOf)
                : Stream.of(part));
    }

    private static List<String> bare(Address @Nullable [] addresses) {
        return Stream.ofNullable(addresses)
                .flatMap(Stream::of)
                .map(address -> ((InternetAddress) address).getAddress())
                .toList();
    }

    private static String decode(String header) {
        return read(() -> MimeUtility.decodeText(MimeUtility.unfold(header)));
    }

    private static <T> T read(Reading<T> reading) {
        try {
            return reading.read();
        } catch (MessagingException | IOException e) {
            throw new ContainerException("The application has sent a mail that cannot be read: " + e.getMessage(), e);
        }
    }

    private record File(Part part) implements Attachment {
        @Override
        public String name() {
            return read(() -> decode(Objects.requireNonNullElse(part.getFileName(), "")));
        }

        @Override
        public String contentType() {
            return read(
                    () -> new ContentType(part.getContentType()).getBaseType().toLowerCase(Locale.ROOT));
        }

        @Override
        public byte[] content() {
            return read(() -> part.getInputStream().readAllBytes());
        }

        @Override
        public String toString() {
            return name();
        }
    }
}
