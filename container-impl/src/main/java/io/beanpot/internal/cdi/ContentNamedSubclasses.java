package io.beanpot.internal.cdi;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jboss.weld.bean.proxy.util.WeldDefaultProxyServices;
import org.jspecify.annotations.Nullable;

/**
 * Weld names the subclass that intercepts a bean after the bean alone, and reuses a class of that name. A later
 * container with other interceptors or decorators would silently get the earlier one's. So each subclass is named
 * after its content here, and reused only where that is the same.
 */
final class ContentNamedSubclasses extends WeldDefaultProxyServices {
    private static final String SUFFIX = "_WeldSubclass";
    private static final int UTF8_TAG = 1;

    /** The proxies of Weld's own beans. They are the same in each container, and Weld would generate them for each. */
    private static final Pattern BUILT_IN = Pattern.compile(
            "org.jboss.weld.generated.proxies."
                    + "(transaction.UserTransaction|security.Principal|enterprise.event.Event.WeldEvent|enterprise.inject.Instance.Provider.WeldInstance).Proxy._.._Weld.Proxy.");

    private static final WeldDefaultProxyServices SHARED = new WeldDefaultProxyServices();

    @Override
    public Class<?> loadClass(Class<?> original, String name) throws ClassNotFoundException {
        return BUILT_IN.matcher(name).matches()
                ? SHARED.loadClass(WeldDefaultProxyServices.class, name)
                : super.loadClass(original, name);
    }

    @Override
    public Class<?> defineClass(
            Class<?> original, String name, byte[] bytes, int offset, int length, @Nullable ProtectionDomain domain) {
        if (BUILT_IN.matcher(name).matches()) {
            return SHARED.defineClass(WeldDefaultProxyServices.class, name, bytes, offset, length, domain);
        } else if (!name.endsWith(SUFFIX)) {
            return super.defineClass(original, name, bytes, offset, length, domain);
        }
        byte[] content = Arrays.copyOfRange(bytes, offset, offset + length);
        String unique =
                name + "$" + Long.toHexString(UUID.nameUUIDFromBytes(content).getLeastSignificantBits());
        synchronized (ContentNamedSubclasses.class) {
            try {
                return loadClass(original, unique.replace('/', '.'));
            } catch (ClassNotFoundException firstOfItsKind) {
                byte[] renamed = rename(content, name.replace('.', '/'), unique.replace('.', '/'));
                return super.defineClass(original, unique, renamed, 0, renamed.length, domain);
            }
        }
    }

    /** Every mention of a class's name is a string in its constant pool (JVMS 4.4), which nothing addresses by offset. */
    private static byte[] rename(byte[] classFile, String from, String to) {
        ByteArrayOutputStream renamed = new ByteArrayOutputStream();
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
                DataOutputStream out = new DataOutputStream(renamed)) {
            out.writeLong(in.readLong());
            int count = in.readUnsignedShort();
            out.writeShort(count);
            for (int slot = 1; slot < count; ) {
                int tag = in.readUnsignedByte();
                out.writeByte(tag);
                int size = sizeOf(tag);
                if (tag == UTF8_TAG) {
                    out.writeUTF(in.readUTF().replace(from, to));
                } else {
                    out.write(in.readNBytes(size));
                }
                slot += size == Long.BYTES ? 2 : 1;
            }
            in.transferTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot rename " + from, e);
        }
        return renamed.toByteArray();
    }

    private static int sizeOf(int tag) {
        return switch (tag) {
            case 5, 6 -> 8;
            case 7, 8, 16, 19, 20 -> 2;
            case 15 -> 3;
            default -> 4;
        };
    }
}
