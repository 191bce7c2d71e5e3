package io.beanpot.internal.core.storage;

import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A data folder, locked for as long as it is open. */
public final class DataFolder implements AutoCloseable {
    private static final String FORMAT = "1";
    private static final String MARKER = "beanpot-data.properties";
    private static final String UNFINISHED_MARKER = MARKER + ".new";
    private static final String LOCK = "lock";
    private static final Set<String> HARMLESS = Set.of(LOCK, UNFINISHED_MARKER, "lost+found", ".DS_Store");

    /** Closing a second channel to a file would release this process's lock on it, so none is opened. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;
    private final String node;

    private DataFolder(Path root) throws IOException {
        this.root = root;
        this.lock = FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() == null) {
                throw inUse(root);
            }
            this.node = Files.exists(root.resolve(MARKER)) ? readMarker() : writeMarker();
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Opens a data folder, or makes one of a folder that is missing or empty. */
    public static DataFolder open(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path root = folder.toRealPath();
            refuseForeign(root);
            if (!OPEN.add(root)) {
                throw inUse(root);
            }
            try {
                return new DataFolder(root);
            } catch (IOException | RuntimeException e) {
                OPEN.remove(root);
                throw e;
            }
        } catch (IOException e) {
            throw new Problem(folder.toString(), "cannot be used as a data folder: " + e, e);
        }
    }

    /** What tells this folder's transactions from those of others on a shared server. */
    public String node() {
        return node;
    }

    public Path transactions() {
        return root.resolve("transactions");
    }

    public Path broker() {
        return root.resolve("broker");
    }

    public Path databases() {
        return root.resolve("databases");
    }

    @Override
    public void close() throws IOException {
        lock.close();
        OPEN.remove(root);
    }

    private static void refuseForeign(Path root) throws IOException {
        try (Stream<Path> files = Files.list(root)) {
            if (!Files.exists(root.resolve(MARKER))
                    && !files.allMatch(file -> HARMLESS.contains(String.valueOf(file.getFileName())))) {
                throw new Problem(
                        root.toString(),
                        "has files but no " + MARKER + ", so it is no data folder of Beanpot. Choose an empty folder.");
            }
        }
    }

    private static Problem inUse(Path root) {
        return new Problem(
                root.toString(),
                "is in use by another container. Stop that one, or give each a data folder of its own.");
    }

    private String readMarker() {
        SourceFile file = SourceFile.read(root.resolve(MARKER));
        Map<String, String> marker = PropertiesFile.parse(file);
        String format = marker.getOrDefault("format", "").strip();
        String stored = marker.getOrDefault("node", "").strip();
        if (format.matches("\\d+") && !format.equals(FORMAT)) {
            throw new Problem(
                    file.name(),
                    "the folder has format " + format + ", and this release reads format " + FORMAT
                            + ". Use the release that wrote it, or a later one.");
        } else if (!format.equals(FORMAT) || !stored.matches("\\w{1,28}")) {
            throw new Problem(file.name(), "is damaged: it needs a format and a node. Restore it from a backup.");
        }
        return stored;
    }

    private String writeMarker() throws IOException {
        String fresh = node(UUID.randomUUID().getLeastSignificantBits());
        Path unfinished = Files.writeString(
                root.resolve(UNFINISHED_MARKER),
                "# A data folder of Beanpot. Copy it only whole, and never run two copies on the same servers.\nformat = "
                        + FORMAT + "\nnode = " + fresh + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE,
                StandardOpenOption.SYNC);
        Files.move(unfinished, root.resolve(MARKER), StandardCopyOption.ATOMIC_MOVE);
        return fresh;
    }

    /** A name that no other node has, within the 28 bytes that a transaction id leaves for it. */
    public static String node(long random) {
        return "beanpot_" + HexFormat.of().toHexDigits(random);
    }
}
