package io.beanpot.internal.component.cdi;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** The bytes of a class that Weld has generated, with the two changes that the container makes to them: JVMS 4. */
final class ClassBytes {
    private static final int UTF8_TAG = 1;
    private static final int CLASS_TAG = 7;
    private static final int POOL_COUNT_OFFSET = 8;

    private final byte[] bytes;

    /** Where each entry of the constant pool begins, by its index. One that takes two indexes has 0 at the second. */
    private final int[] entries;

    private final int poolEnd;

    ClassBytes(byte[] bytes) {
        this.bytes = bytes;
        this.entries = new int[u2(POOL_COUNT_OFFSET)];
        int offset = POOL_COUNT_OFFSET + 2;
        for (int index = 1; index < entries.length; ) {
            entries[index] = offset;
            index += bytes[offset] == 5 || bytes[offset] == 6 ? 2 : 1;
            offset += sizeOfEntry(offset);
        }
        this.poolEnd = offset;
    }

    byte[] bytes() {
        return bytes;
    }

    String superclass() {
        return className(u2(poolEnd + 4)).replace('/', '.');
    }

    /** Every mention of a class's name is a string in the constant pool, which nothing addresses by offset. */
    ClassBytes renamed(String from, String to) {
        return write(out -> {
            out.write(bytes, 0, POOL_COUNT_OFFSET + 2);
            for (int index = 1; index < entries.length; index++) {
                int offset = entries[index];
                if (offset > 0 && bytes[offset] == UTF8_TAG) {
                    out.writeByte(UTF8_TAG);
                    out.writeUTF(text(index).replace(from.replace('.', '/'), to.replace('.', '/')));
                } else if (offset > 0) {
                    out.write(bytes, offset, sizeOfEntry(offset));
                }
            }
            out.write(bytes, poolEnd, bytes.length - poolEnd);
        });
    }

    /** Adds the {@code Signature} attribute from which reflection reads the generic superclass. */
    ClassBytes withGenericSuperclass(String superclassSignature) {
        int interfaces = u2(poolEnd + 6);
        String signature = IntStream.range(0, interfaces)
                .mapToObj(i -> "L" + className(u2(poolEnd + 8 + 2 * i)) + ";")
                .collect(joining("", superclassSignature, ""));
        int attributes = afterMembers(afterMembers(poolEnd + 8 + 2 * interfaces));
        return write(out -> {
            out.write(bytes, 0, POOL_COUNT_OFFSET);
            out.writeShort(entries.length + 2);
            out.write(bytes, POOL_COUNT_OFFSET + 2, poolEnd - POOL_COUNT_OFFSET - 2);
            for (String text : List.of("Signature", signature)) {
                out.writeByte(UTF8_TAG);
                out.writeUTF(text);
            }
            out.write(bytes, poolEnd, attributes - poolEnd);
            out.writeShort(u2(attributes) + 1);
            out.write(bytes, attributes + 2, bytes.length - attributes - 2);
            out.writeShort(entries.length);
            out.writeInt(2);
            out.writeShort(entries.length + 1);
        });
    }

    /** Skips the fields, or the methods. */
    private int afterMembers(int start) {
        int offset = start + 2;
        for (int members = u2(start); members > 0; members--) {
            int attributes = u2(offset + 6);
            for (offset += 8; attributes > 0; attributes--) {
                offset += 6 + ByteBuffer.wrap(bytes).getInt(offset + 2);
            }
        }
        return offset;
    }

    private int sizeOfEntry(int offset) {
        return switch (bytes[offset]) {
            case UTF8_TAG -> 3 + u2(offset + 1);
            case 5, 6 -> 9;
            case CLASS_TAG, 8, 16, 19, 20 -> 3;
            case 15 -> 4;
            default -> 5;
        };
    }

    private String className(int index) {
        return text(u2(entries[index] + 1));
    }

    private String text(int index) {
        try {
            return new DataInputStream(new ByteArrayInputStream(bytes, entries[index] + 1, bytes.length)).readUTF();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int u2(int offset) {
        return (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
    }

    private static ClassBytes write(Content content) {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(written)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ClassBytes(written.toByteArray());
    }

    private interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }
}
