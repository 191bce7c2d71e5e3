package io.beanpot.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of a small file, and its name as messages give it. */
public final class SourceFile {
    private final String name;
    private final byte[] content;

    public SourceFile(String name, byte[] content) {
        this.name = name;
        this.content = content;
    }

    public static SourceFile read(Path file) {
        try {
            return new SourceFile(file.toString(), Files.readAllBytes(file));
        } catch (IOException e) {
            throw new Problem(file.toString(), "cannot be read: " + e, e);
        }
    }

    public static SourceFile read(URL location) {
        try {
            URLConnection connection = location.openConnection();
            connection.setUseCaches(false); // A cached connection keeps its jar open for good.
            try (InputStream stream = connection.getInputStream()) {
                return new SourceFile(location.getPath(), stream.readAllBytes());
            }
        } catch (IOException e) {
            throw new Problem(location.toString(), "cannot be read: " + e, e);
        }
    }

    public String name() {
        return name;
    }

    /** The text by its byte-order mark; without one as UTF-8, or in the given encoding where it is no valid UTF-8. */
    public String text(Charset legacy) {
        Charset wide = wideEncoding();
        String text = wide != null ? new String(content, wide) : utf8().orElseGet(() -> new String(content, legacy));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private Optional<String> utf8() {
        try {
            return Optional.of(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString());
        } catch (CharacterCodingException notUtf8) {
            return Optional.empty();
        }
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
