package io.beanpot.test.data;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.test.internal.datafile.DataFiles;
import io.beanpot.test.internal.datafile.Location;
import io.beanpot.test.internal.dataset.ExportSelection;
import io.beanpot.test.internal.dataset.TestDataStore;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What {@link DataSet}, {@link ExpectedDataSet} and {@link ExportDataSet} do, at any point of a test. Each call joins the
 * current transaction, or else commits one of its own. An instance is immutable.
 */
public final class DataSets {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final String PLACE = "DataSets";

    private final ContainerUnderTest underTest;
    private final String dataSource;
    private final List<String> ignored;

    private DataSets(ContainerUnderTest underTest, String dataSource, List<String> ignored) {
        this.underTest = underTest;
        this.dataSource = dataSource;
        this.ignored = ignored;
    }

    /**
     * Begins with a container.
     *
     * @param container a running one
     * @return the datasets of its only database
     */
    public static DataSets of(EmbeddedContainer container) {
        return new DataSets(new ContainerUnderTest(container), "", List.of());
    }

    /**
     * Chooses the database, if the application has several.
     *
     * @param name that of a data source or of a persistence unit
     * @return the datasets of that database
     */
    public DataSets dataSource(String name) {
        return new DataSets(underTest, name, ignored);
    }

    /**
     * Leaves columns out of comparisons.
     *
     * @param columns names such as {@code "id"}, or {@code "member.id"} for one table alone
     * @return datasets that ignore these too
     */
    public DataSets ignoring(String... columns) {
        return new DataSets(underTest, dataSource, concat(ignored, columns));
    }

    /**
     * Replaces the rows of the dataset's tables.
     *
     * @param files found beside the calling class, or as for {@link DataSet}
     */
    public void load(String... files) {
        store().load(find(STACK.getCallerClass(), files), Strategy.CLEAN_INSERT);
    }

    /**
     * Loads a dataset.
     *
     * @param strategy what becomes of the rows that are there already
     * @param files found beside the calling class, or as for {@link DataSet}
     */
    public void load(Strategy strategy, String... files) {
        store().load(find(STACK.getCallerClass(), files), strategy);
    }

    /**
     * Asserts that the dataset's tables have its rows and no others.
     *
     * @param files found beside the calling class, or as for {@link DataSet}
     * @throws AssertionError with a table of the differences
     */
    public void assertMatches(String... files) {
        store().verify(find(STACK.getCallerClass(), files), ignored, true);
    }

    /**
     * Asserts that the dataset's tables have its rows, and perhaps others.
     *
     * @param files found beside the calling class, or as for {@link DataSet}
     * @throws AssertionError with a table of the differences
     */
    public void assertContains(String... files) {
        store().verify(find(STACK.getCallerClass(), files), ignored, false);
    }

    /**
     * Begins an export.
     *
     * @return one of all tables, until something is chosen
     */
    public Export export() {
        return new Export(new ExportSelection(List.of(), List.of(), false));
    }

    /** Which rows to write to a file. An instance is immutable. */
    public final class Export {
        private final ExportSelection selection;

        private Export(ExportSelection selection) {
            this.selection = selection;
        }

        /**
         * Chooses whole tables.
         *
         * @param names those of tables
         * @return an export that has them too
         */
        public Export tables(String... names) {
            return new Export(new ExportSelection(
                    concat(selection.tables(), names), selection.queries(), selection.dependents()));
        }

        /**
         * Chooses rows. They belong to the first table after {@code from}, unless the query begins with another's name
         * and a colon.
         *
         * @param queries each selects columns of one table
         * @return an export that has their rows too
         */
        public Export queries(String... queries) {
            return new Export(new ExportSelection(
                    selection.tables(), concat(selection.queries(), queries), selection.dependents()));
        }

        /**
         * Adds the rows that refer to the chosen ones, and the rows that any of them refer to.
         *
         * @return an export that follows foreign keys
         */
        public Export withDependents() {
            return new Export(new ExportSelection(selection.tables(), selection.queries(), true));
        }

        /**
         * Writes the rows, so that they load back the same.
         *
         * @param target a file that ends in {@code .yml}, {@code .json}, {@code .xml}, {@code .full.xml}, {@code .xls},
         *     {@code .xlsx} or {@code .csv}; or, without an extension, a folder for a CSV file per table
         */
        public void to(Path target) {
            store().export(selection, target);
        }
    }

    private TestDataStore store() {
        return new TestDataStore(underTest, dataSource, PLACE);
    }

    private static List<Location> find(Class<?> caller, String[] files) {
        if (files.length == 0) {
            throw new IllegalArgumentException("Name a file");
        }
        Location.Search search = new Location.Search(List.of(caller), DataFiles.FOLDER);
        return Stream.of(files).map(file -> search.require(file, PLACE)).toList();
    }

    private static List<String> concat(List<String> first, String[] second) {
        return Stream.concat(first.stream(), Stream.of(second)).toList();
    }
}
