package io.beanpot.compatibility.recording;

import io.beanpot.EmbeddedContainer;
import io.beanpot.test.data.DataSets;
import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;

/** Runs the script of its first argument, and exports the rows in each format to the folder of its second. */
@SuppressWarnings("BanJNDI") // The names are the container's own.
public final class Exports {
    private Exports() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[1]);
        try (EmbeddedContainer container =
                EmbeddedContainer.builder().classes(Exports.class).start()) {
            new Script(Path.of(arguments[0]))
                    .runOn((DataSource) container.context().lookup("java:comp/DefaultDataSource"));
            DataSets.Export export = DataSets.of(container).export();
            for (String name : List.of(
                    "all.yml", "all.yaml", "all.json", "all.xml", "all.full.xml", "all.xls", "all.xlsx", "all")) {
                export.to(folder.resolve(name));
            }
            export.tables("label").to(folder.resolve("label.csv"));
        }
    }
}
