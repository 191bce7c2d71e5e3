package io.beanpot.test.internal.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.OutputFolder;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.Entities;
import io.beanpot.test.data.ExpectedDataSet;
import io.beanpot.test.data.ExportDataSet;
import io.beanpot.test.data.Sql;
import io.beanpot.test.internal.datafile.DataFiles;
import io.beanpot.test.internal.datafile.Location;
import io.beanpot.test.internal.dataset.ExportSelection;
import io.beanpot.test.internal.dataset.TestDataStore;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Carries out the data annotations of one test. */
final class DataAnnotations {
    private final ContainerUnderTest underTest;
    private final Class<?> testClass;
    private final Method method;

    /** The farthest first. */
    private final List<AnnotatedElement> bearers;

    /** @param applies false where the method is not yet run as a test, and there is nothing to do */
    DataAnnotations(ContainerUnderTest underTest, Class<?> testClass, Method method, boolean applies) {
        this.underTest = underTest;
        this.testClass = testClass;
        this.method = method;
        this.bearers = Stream.<AnnotatedElement>concat(
                        TestAnnotations.fromOutside(testClass).stream(), Stream.of(method))
                .filter(bearer -> applies)
                .toList();
    }

    /** Starts the persistence units that a class's tests will need, once for all of them. */
    static void prepare(ContainerUnderTest underTest, Class<?> testClass) {
        Problems leftForTheTests = new Problems("");
        boolean usesEntities = TestAnnotations.surroundings(testClass)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .anyMatch(method -> List.of(method.getParameterTypes()).contains(Entities.class));
        underTest.units().stream().filter(unit -> usesEntities).forEach(unit -> leftForTheTests.check(unit::start));
        TestAnnotations.surroundings(testClass)
                .flatMap(type -> Stream.<AnnotatedElement>concat(Stream.of(type), Stream.of(type.getDeclaredMethods())))
                .flatMap(DataAnnotations::dataSourcesOf)
                .distinct()
                .forEach(name -> leftForTheTests.check(() -> new TestDataStore(underTest, name, testClass.getName())));
    }

    void beforeTest() {
        for (AnnotatedElement bearer : bearers) {
            runSql(bearer, Sql.Phase.BEFORE);
            for (DataSet dataSet : TestAnnotations.allOn(bearer, DataSet.class)) {
                String place = placeOf(dataSet, bearer);
                List<Location> files = dataSets(dataSet.value(), "", bearer, place);
                write(dataSet.dataSource(), place, store -> store.load(files, dataSet.strategy()));
            }
        }
    }

    void afterPassing() {
        for (AnnotatedElement bearer : bearers) {
            for (ExportDataSet export : TestAnnotations.allOn(bearer, ExportDataSet.class)) {
                Path target = export.value().isEmpty()
                        ? OutputFolder.of(testClass)
                                .resolve(testClass.getSimpleName() + "." + method.getName() + ".yml")
                        : Path.of(export.value());
                ExportSelection selection =
                        new ExportSelection(List.of(export.tables()), List.of(export.queries()), export.dependents());
                new TestDataStore(underTest, export.dataSource(), placeOf(export, bearer)).export(selection, target);
            }
        }
        for (AnnotatedElement bearer : bearers) {
            for (ExpectedDataSet expected : TestAnnotations.allOn(bearer, ExpectedDataSet.class)) {
                String place = placeOf(expected, bearer);
                TestDataStore store = new TestDataStore(underTest, expected.dataSource(), place);
                List<Location> files = dataSets(expected.value(), "-result", bearer, place);
                store.verify(files, List.of(expected.ignore()), !expected.contains());
            }
        }
    }

    void afterTest() {
        for (int i = bearers.size() - 1; i >= 0; i--) {
            runSql(bearers.get(i), Sql.Phase.AFTER);
        }
    }

    private void runSql(AnnotatedElement bearer, Sql.Phase phase) {
        for (Sql sql : TestAnnotations.allOn(bearer, Sql.class)) {
            if (sql.phase() == phase) {
                String place = placeOf(sql, bearer);
                Location.Search search = search(bearer, "scripts");
                List<Location> scripts = sql.value().length + sql.statements().length == 0
                        ? List.of(byConvention(search, List.of(".sql"), bearer, place))
                        : named(search, sql.value(), place);
                List<SourceFile> texts = Stream.concat(
                                scripts.stream().map(Location::read),
                                Stream.of(sql.statements()).map(text -> new SourceFile(place, text.getBytes(UTF_8))))
                        .toList();
                if (phase == Sql.Phase.BEFORE) {
                    write(sql.dataSource(), place, store -> store.run(texts));
                } else { // Outside the test's transaction, if it has one, they would wait for its locks.
                    new TestDataStore(underTest, sql.dataSource(), place).run(texts);
                }
            }
        }
    }

    /** Commits, so that every transaction sees the rows, unless only the test's rollback can undo them. */
    private void write(String dataSource, String place, Consumer<TestDataStore> work) {
        TestDataStore store = new TestDataStore(underTest, dataSource, place);
        if (store.database().isLeftAlone()) {
            work.accept(store);
        } else {
            underTest.transactions().suspendDuring(() -> work.accept(store));
        }
    }

    private List<Location> dataSets(String[] names, String suffix, AnnotatedElement bearer, String place) {
        Location.Search search = search(bearer, DataFiles.FOLDER);
        List<String> endings = Stream.concat(DataFiles.EXTENSIONS.stream(), Stream.of(""))
                .map(extension -> suffix + extension)
                .toList();
        return names.length == 0 ? List.of(byConvention(search, endings, bearer, place)) : named(search, names, place);
    }

    /** Database Rider's users also separate names with commas. */
    private static List<Location> named(Location.Search search, String[] names, String place) {
        return Stream.of(names)
                .flatMap(name -> search.find(name).isPresent()
                        ? Stream.of(name)
                        : Stream.of(name.split(",")).map(String::strip))
                .map(name -> search.require(name, place))
                .toList();
    }

    private Location byConvention(Location.Search search, List<String> endings, AnnotatedElement bearer, String place) {
        List<String> stems = Stream.of("." + method.getName(), "")
                .flatMap(part -> search.anchors().stream().map(type -> type.getSimpleName() + part))
                .skip(bearer instanceof Method ? 0 : search.anchors().size())
                .distinct()
                .toList();
        return stems.stream()
                .flatMap(stem -> endings.stream().flatMap(ending -> search.find(stem + ending).stream()))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        place,
                        "names no file, and there is no "
                                + stems.stream()
                                        .map(stem -> stem + endings.get(0))
                                        .collect(joining(" or "))
                                + (endings.size() > 1 ? ", in any format," : "") + " beside the class, under "
                                + search.folder()
                                + "/ or at the root of the class path."));
    }

    private Location.Search search(AnnotatedElement bearer, String folder) {
        return new Location.Search(
                List.of(bearer instanceof Class<?> type ? type : method.getDeclaringClass(), testClass), folder);
    }

    private static Stream<String> dataSourcesOf(AnnotatedElement bearer) {
        return Stream.of(
                        TestAnnotations.allOn(bearer, DataSet.class).stream().map(DataSet::dataSource),
                        TestAnnotations.allOn(bearer, ExpectedDataSet.class).stream()
                                .map(ExpectedDataSet::dataSource),
                        TestAnnotations.allOn(bearer, ExportDataSet.class).stream()
                                .map(ExportDataSet::dataSource),
                        TestAnnotations.allOn(bearer, Sql.class).stream().map(Sql::dataSource))
                .flatMap(names -> names);
    }

    private String placeOf(Annotation annotation, AnnotatedElement bearer) {
        return "@" + annotation.annotationType().getSimpleName() + " of "
                + (bearer instanceof Class<?> type ? type.getName() : Problems.placeOf(method));
    }
}
