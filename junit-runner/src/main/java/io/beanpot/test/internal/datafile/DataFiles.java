package io.beanpot.test.internal.datafile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.problem.Problem;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and writes datasets in the format that their names call for. */
public final class DataFiles {
    /** Where datasets are on the class path, by convention. */
    public static final String FOLDER = "datasets";

    public static final List<String> EXTENSIONS =
            List.of(".yml", ".yaml", ".json", ".xml", ".full.xml", ".xlsx", ".xls");

    private static final OptionalLibrary POI =
            new OptionalLibrary("org.apache.poi.xssf.eventusermodel.XSSFReader", "org.apache.poi:poi-ooxml");

    private DataFiles() {}

    /** Reads some files as one dataset. Those that are no Unicode are in the legacy encoding, if one is named. */
    public static List<RawTable> read(List<Location> locations, KnownNames names, Optional<Charset> legacy) {
        return locations.stream()
                .flatMap(DataFiles::filesOf)
                .distinct()
                .flatMap(file -> read(file, names, legacy).stream())
                .toList();
    }

    /** A name without an extension is a folder of CSV files. Nothing is replaced until all is written. */
    public static void write(List<ExportedTable> tables, Path target) {
        String extension =
                extensionOf(target.toAbsolutePath().normalize().toString().replaceFirst(".*[/\\\\]", ""));
        Map<Path, byte[]> files = new LinkedHashMap<>();
        try {
            if (extension.isEmpty()) {
                for (ExportedTable table : tables) {
                    Path file = target.resolve(fileNameOf(table));
                    files.put(file, content(List.of(table), ".csv", file));
                }
                requireNoOthers(target, files.keySet());
            } else {
                files.put(target, content(tables, extension, target));
            }
            for (Map.Entry<Path, byte[]> file : files.entrySet()) {
                Files.createDirectories(
                        requireNonNull(file.getKey().toAbsolutePath().getParent()));
                Files.write(file.getKey(), file.getValue());
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new Problem(
                    target.toString(), "cannot be written: " + (e instanceof IOException ? e : e.getMessage()), e);
        }
    }

    /** Database Rider's users name one file of a DbUnit folder to mean all of it. */
    private static Stream<Location> filesOf(Location location) {
        if (!location.isFolder() && !(isCsv(location) && isDbUnits(location))) {
            return Stream.of(location);
        }
        Location folder = location.isFolder() ? location : location.parent();
        Location index = folder.child(Csv.DBUNIT_INDEX);
        List<Location> files =
                folder.children().stream().filter(DataFiles::isCsv).toList();
        if (index.exists()) {
            return index.read()
                    .text()
                    .lines()
                    .map(String::strip)
                    .filter(table -> !table.isEmpty())
                    .map(table -> files.stream()
                            .filter(file -> baseOf(file.fileName()).equalsIgnoreCase(table))
                            .findFirst()
                            .orElseThrow(() -> new Problem(
                                    index.toString(), "lists " + table + ", but there is no " + table + ".csv.")));
        } else if (files.isEmpty()) {
            throw new Problem(folder.toString(), "this folder has no CSV file.");
        }
        return files.stream();
    }

    private static List<RawTable> read(Location location, KnownNames names, Optional<Charset> legacy) {
        String name = location.fileName();
        SourceFile file = location.read().withLegacy(legacy);
        List<RawTable> tables = switch (extensionOf(name)) {
            case ".yml", ".yaml" -> Yaml.read(file);
            case ".json" -> Json.read(file);
            case ".xml", ".full.xml" -> Xml.read(file);
            case ".csv", ".tsv" -> List.of(Csv.read(file, baseOf(name), names, isDbUnits(location)));
            case ".xls", ".xlsx" -> {
                POI.require(file.name());
                yield WorkbookReader.read(file, baseOf(name), names);
            }
            default -> throw new Problem(file.name(), "a dataset's name ends in .csv or one of " + EXTENSIONS + ".");
        };
        if (tables.isEmpty() && file.text(ISO_8859_1).isBlank()) {
            throw new Problem(file.name(), "is empty.");
        }
        return tables;
    }

    private static byte[] content(List<ExportedTable> tables, String extension, Path target) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8.newEncoder()))) {
            switch (extension) {
                case ".yml", ".yaml" -> Yaml.write(tables, out);
                case ".json" -> Json.write(tables, out);
                case ".xml" -> Xml.writeFlat(tables, out);
                case ".full.xml" -> Xml.writeFull(tables, out);
                case ".csv" -> Csv.write(theTableOf(target, tables), out);
                case ".xls", ".xlsx" -> {
                    POI.require(target.toString());
                    WorkbookWriter.write(tables, bytes, extension.equals(".xlsx"));
                }
                default ->
                    throw new IllegalArgumentException(
                            "its name must end in .csv or one of " + EXTENSIONS + ", or be a folder's.");
            }
        }
        return bytes.toByteArray();
    }

    private static void requireNoOthers(Path folder, Set<Path> files) throws IOException {
        try (Stream<Path> present = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            List<Path> others = present.filter(file -> isCsv(new Location(file.toUri())) && !files.contains(file))
                    .map(Path::getFileName)
                    .sorted()
                    .toList();
            if (!others.isEmpty()) {
                throw new IllegalArgumentException("it has " + others
                        + ", which would load with the export. Delete that, or export to another folder.");
            }
        }
    }

    private static ExportedTable theTableOf(Path file, List<ExportedTable> tables) {
        if (tables.size() != 1 || !file.getFileName().toString().equalsIgnoreCase(fileNameOf(tables.get(0)))) {
            throw new IllegalArgumentException("a CSV file holds one table, and has its name. Export to a folder.");
        } else if (Files.exists(file.resolveSibling(Csv.DBUNIT_INDEX))) {
            throw new IllegalArgumentException(
                    "beside " + Csv.DBUNIT_INDEX + ", CSV is read by DbUnit's rules. Export to another folder.");
        }
        return tables.get(0);
    }

    private static String fileNameOf(ExportedTable table) {
        if (table.name().matches(".*[/\\\\].*")) {
            throw new IllegalArgumentException("no file can be named for the table " + table.name() + ".");
        }
        return table.name() + ".csv";
    }

    private static boolean isCsv(Location file) {
        return file.fileName().matches("(?i)[^.~].*\\.[ct]sv");
    }

    private static boolean isDbUnits(Location file) {
        return file.parent().child(Csv.DBUNIT_INDEX).exists();
    }

    private static String baseOf(String fileName) {
        return fileName.substring(0, fileName.length() - extensionOf(fileName).length());
    }

    private static String extensionOf(String fileName) {
        Matcher extension = Pattern.compile("\\.full\\.xml$|\\.[^.]*$").matcher(fileName.toLowerCase(Locale.ROOT));
        return extension.find() ? extension.group() : "";
    }
}
