package io.beanpot.maven.internal.files;

import static java.util.stream.Collectors.toSet;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** Collects the changes to a project's sources, resources and POMs. */
public final class SourceWatcher {
    private static final long SHORTEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Looking takes at most a tenth of a core, however large the project. */
    private static final int PAUSE_PER_LOOK = 10;

    private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|groovy|scala)");

    /** What editors and version control keep beside the sources. Vim tries a folder with a file named 4913. */
    private static final Pattern SCRATCH = Pattern.compile(
            "\\.(git|svn|hg|idea|DS_Store)|node_modules|4913|\\.?#.*|.*(~|\\.sw[a-z]|\\.tmp|___jb_\\w+)");

    /** A resource that changes during so many rounds in a row is taken to be written by the tests. */
    private static final int RESTLESS = 3;

    private final Set<Path> pending = new TreeSet<>();
    private final Map<Path, Integer> roundsInARow = new HashMap<>();
    private boolean idle;
    private List<Path> roots = List.of();
    private Set<Path> poms = Set.of();
    private Set<Path> buildFolders = Set.of();
    private FileStamps last = FileStamps.NONE;
    private long nextLook = System.nanoTime();

    /** Turns to these projects. A change that was made before is still noticed. */
    public void watch(List<MavenProject> projects) throws IOException {
        look();
        buildFolders = projects.stream()
                .map(project -> Path.of(project.getBuild().getDirectory()))
                .collect(toSet());
        poms = projects.stream().flatMap(SourceWatcher::pomsOf).collect(toSet());
        Set<Path> all = Stream.concat(poms.stream(), projects.stream().flatMap(SourceWatcher::foldersOf))
                .filter(root -> buildFolders.stream().noneMatch(root::startsWith))
                .collect(toSet());
        roots = all.stream()
                .filter(root -> all.stream().noneMatch(outer -> !outer.equals(root) && root.startsWith(outer)))
                .toList();

        Map<Path, FileStamps.Stamp> known = new HashMap<>(stamps().files());
        known.replaceAll((file, stamp) -> last.files().getOrDefault(file, stamp));
        last = new FileStamps(known);
    }

    /** Returns at once, and looks only if that is due. */
    public boolean hasChanges() throws IOException {
        if (System.nanoTime() - nextLook >= 0) {
            look();
        }
        return pending.stream().anyMatch(file -> roundsInARow.getOrDefault(file, 0) < RESTLESS);
    }

    /** Gives the files that from now on start a round only if they change between rounds. They would start one for ever. */
    public List<Path> endRound() throws IOException {
        look();
        idle = true;
        roundsInARow.keySet().retainAll(pending);
        List<Path> restless = new ArrayList<>();
        for (Path file : pending) {
            if (!isPom(file)
                    && !SOURCE.matcher(file.toString()).matches()
                    && roundsInARow.merge(file, 1, Integer::sum) == RESTLESS) {
                restless.add(file);
            }
        }
        return restless;
    }

    /** The files that have changed since the last call. It waits for an editor or a checkout to finish writing. */
    public Set<Path> takeChanges() throws IOException, InterruptedException {
        do {
            TimeUnit.NANOSECONDS.sleep(SHORTEST_PAUSE_NANOS / 2);
        } while (look());
        Set<Path> changes = Set.copyOf(pending);
        pending.clear();
        idle = false;
        return changes;
    }

    public boolean isPom(Path file) {
        return poms.contains(file);
    }

    private boolean look() throws IOException {
        long start = System.nanoTime();
        FileStamps now = stamps();
        Set<Path> changed = now.changedSince(last);
        pending.addAll(changed);
        if (idle) {
            roundsInARow.keySet().removeAll(changed);
        }
        last = now;
        nextLook = System.nanoTime() + Math.max(SHORTEST_PAUSE_NANOS, PAUSE_PER_LOOK * (System.nanoTime() - start));
        return !changed.isEmpty();
    }

    private FileStamps stamps() throws IOException {
        return FileStamps.of(
                roots,
                path -> buildFolders.contains(path)
                        || SCRATCH.matcher(String.valueOf(path.getFileName())).matches());
    }

    private static Stream<Path> pomsOf(MavenProject project) {
        return Stream.iterate(project, Objects::nonNull, MavenProject::getParent)
                .flatMap(each -> Stream.ofNullable(each.getFile()))
                .map(File::toPath);
    }

    /** All of {@code src} counts, as it also has the web application and the input of code generators. */
    private static Stream<Path> foldersOf(MavenProject project) {
        return Stream.of(
                        Stream.of("src", "WebContent", "lombok.config"),
                        project.getBuild().getFilters().stream(),
                        project.getCompileSourceRoots().stream(),
                        project.getTestCompileSourceRoots().stream(),
                        project.getResources().stream().map(Resource::getDirectory),
                        project.getTestResources().stream().map(Resource::getDirectory))
                .flatMap(folders -> folders)
                .map(folder -> project.getBasedir().toPath().resolve(folder).normalize());
    }
}
