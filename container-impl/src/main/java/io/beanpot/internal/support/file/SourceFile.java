package io.beanpot.internal.support.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.support.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The content of a file, and its name as messages give it. */
public final class SourceFile {
    private static final int MAX_MEGABYTES = 64;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /**
     * What Western text does not have: a control or undefined character, four special characters in a row, an accent
     * without a letter, a symbol inside a word, or the bytes of a UTF-8 character.
     */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x00\\uFFFD\\x80-\\x9F]|[^\\x00-\\x7F]{4}"
                    + "|[ÂÃ][^\\x00-\\x7FÀ-ÿ]|\\p{Alpha}[‚ƒ„†‡ˆ‰‹‘•˜¡¢¤¥¦¨¬¯±¶¸¼-¾¿]|\\p{Lower}[À-ÞŠŒŽŸ]|\\p{Alpha}[“”£§©³¹]\\p{Alpha}");

    private final String name;
    private final byte[] content;

    private final Optional<Charset> namedLegacy;

    public SourceFile(String name, byte[] content) {
        this(name, content, Optional.empty());
    }

    private SourceFile(String name, byte[] content, Optional<Charset> namedLegacy) {
        this.name = name;
        this.content = content;
        this.namedLegacy = namedLegacy;
    }

    public static SourceFile read(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            return read(file.toString(), stream);
        } catch (IOException e) {
            throw new Problem(file.toString(), "cannot be read: " + e, e);
        }
    }

    public static SourceFile read(URL location) {
        try {
            URLConnection connection = location.openConnection();
            connection.setUseCaches(false); // A cached connection keeps its jar open for good.
            try (InputStream stream = connection.getInputStream()) {
                return read(location.getPath(), stream);
            }
        } catch (IOException e) {
            throw new Problem(location.toString(), "cannot be read: " + e, e);
        }
    }

    private static SourceFile read(String name, InputStream stream) throws IOException {
        byte[] content = stream.readNBytes(MAX_MEGABYTES << 20);
        if (stream.read() >= 0) {
            throw new Problem(name, "is larger than " + MAX_MEGABYTES + " MB. Split it.");
        }
        return new SourceFile(name, content);
    }

    public String name() {
        return name;
    }

    public SourceFile named(String otherName) {
        return new SourceFile(otherName, content, namedLegacy);
    }

    /** The same file, with the encoding that the user has named for text that is no Unicode. */
    public SourceFile withLegacy(Optional<Charset> encoding) {
        return new SourceFile(name, content, encoding);
    }

    /** The encoding of its text if that is no Unicode, and its format does not say. */
    Charset legacy() {
        return namedLegacy.orElse(WINDOWS);
    }

    public InputStream open() {
        return new ByteArrayInputStream(content);
    }

    /** The text of a file whose format names no encoding: Unicode, or Windows-1252 where that reads as Western text. */
    public String text() {
        return legible(text(legacy()));
    }

    /** As {@link #text()}, with the comments taken out first, which may thus be in any encoding. Each is within one line. */
    public String textWithout(Pattern comments) {
        return legible(comments.matcher(text(legacy())).replaceAll(""));
    }

    private String legible(String text) {
        boolean encodingKnown = namedLegacy.isPresent() || wideEncoding() != null || isUtf8();
        Matcher strange = (encodingKnown ? Pattern.compile("\\x00") : NOT_WESTERN).matcher(text);
        if (strange.find()) {
            throw new Problem(
                    name + ":" + text.substring(0, strange.end()).lines().count(),
                    "this is no text in UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8."
                            + " For a dataset or a script, beanpot.test-data.encoding can also name its code page.");
        }
        return text;
    }

    /** The text by its byte-order mark; without one as UTF-8, or in the given encoding where it is no valid UTF-8. */
    public String text(Charset fallback) {
        Charset wide = wideEncoding();
        String text = new String(content, wide != null ? wide : isUtf8() ? UTF_8 : fallback);
        // DOS tools such as copy still end a file with Ctrl-Z.
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    /** Decodes piece by piece, so that a large file is not in memory once more. */
    private boolean isUtf8() {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(content);
        CharBuffer piece = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(bytes, piece.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    /** UTF-16 shows in its mark, or in the zero half of a first character that is ASCII. */
    private @Nullable Charset wideEncoding() {
        if (content.length < 2) {
            return null;
        }
        int first = Byte.toUnsignedInt(content[0]);
        int second = Byte.toUnsignedInt(content[1]);
        if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return (first == 0xFE && second == 0xFF) || (first == 0 && second != 0) ? StandardCharsets.UTF_16BE : null;
    }
}
