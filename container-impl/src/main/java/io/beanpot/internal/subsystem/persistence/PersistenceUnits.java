package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The persistence units of one container. */
public final class PersistenceUnits {
    private final List<ManagedUnit> units = new ArrayList<>();
    private final Teardown teardown = new Teardown();
    private final boolean narrowed;

    PersistenceUnits(boolean narrowed) {
        this.narrowed = narrowed;
    }

    void add(ManagedUnit unit) {
        units.add(teardown.add(unit));
    }

    /**
     * The unit that a reference means: one of the referring module if that has any that fits, or else any other's.
     *
     * @param name empty for the only unit in sight; a path before {@code #} is ignored
     */
    ManagedUnit find(String name, @Nullable Path module, String place) {
        String unitName = name.substring(name.indexOf('#') + 1);
        List<ManagedUnit> named = units.stream()
                .filter(unit -> unitName.isEmpty() || unit.definition().name().equals(unitName))
                .toList();
        List<ManagedUnit> near = named.stream()
                .filter(unit -> unit.definition().module().equals(module))
                .toList();
        List<ManagedUnit> candidates = near.isEmpty() ? named : near;
        if (units.isEmpty()) {
            throw new Problem(place, "there is no persistence unit. That takes a valid META-INF/persistence.xml.");
        } else if (candidates.isEmpty()) {
            throw new Problem(place, "there is no persistence unit \"" + unitName + "\", only " + units + ".");
        } else if (candidates.size() > 1) {
            throw new Problem(
                    place,
                    "matches " + candidates.size() + " persistence units " + candidates
                            + ". Choose one with unitName.");
        }
        candidates.get(0).markUsed();
        return candidates.get(0);
    }

    /** Starts every unit, or in a narrowed deployment those that its beans use. Any other starts on first use. */
    public void start(Problems problems) {
        units.stream().filter(unit -> !narrowed || unit.isUsed()).forEach(unit -> problems.check(unit::factory));
    }

    /** Does the slow parts of the start that run none of the application's code, so another thread may call it. */
    void prepare() {
        for (ManagedUnit unit : all()) {
            if (!narrowed || unit.isUsed()) {
                unit.preload();
            }
        }
    }

    public List<ManagedUnit> all() {
        return List.copyOf(units);
    }

    void destroyCallbacks() {
        units.forEach(ManagedUnit::destroyCallbacks);
    }

    /** Gives what resets the units to this state. One that starts later is stopped, as its schema goes too. */
    Runnable checkpoint() {
        List<ManagedUnit> later =
                units.stream().filter(unit -> !unit.isStarted()).toList();
        Runnable back = () -> {
            later.forEach(ManagedUnit::stop);
            units.forEach(ManagedUnit::forgetRows);
        };
        back.run();
        return back;
    }

    void close() {
        teardown.close();
    }
}
