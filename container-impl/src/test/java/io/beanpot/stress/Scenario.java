package io.beanpot.stress;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * One way to break a transaction that has a row and a message.
 *
 * @param answers how many answers of the servers to wait for after the step. The last of them is lost.
 */
record Scenario(Victim victim, Fault fault, Step step, Order order, boolean xa, int answers) {
    enum Victim {
        DATABASE,
        BROKER,
        CONTAINER
    }

    enum Fault {
        LOST_CONNECTION,
        FAST_SHUTDOWN,
        KILL
    }

    /** Each is a phase of a resource that is enlisted before, between or after the two real ones. */
    enum Step {
        BEFORE_PREPARE("prepare", 0),
        BETWEEN_THE_PREPARES("prepare", 1),
        AFTER_PREPARE("prepare", 2),
        BEFORE_THE_COMMITS("commit", 0),
        BETWEEN_THE_COMMITS("commit", 1),
        /** Both connections are lost first, and the fault strikes when they are back. */
        DURING_RECOVERY("commit", 0);

        final String phase;
        final int position;

        Step(String phase, int position) {
            this.phase = phase;
            this.position = position;
        }
    }

    enum Order {
        ROW_THEN_MESSAGE,
        MESSAGE_THEN_ROW,
        /** A message-driven bean receives the message. */
        DELIVERY_THEN_ROW
    }

    /** Every combination, once at the step itself and once with a lost answer, in a random order. */
    static List<Scenario> all(Random random) {
        List<Scenario> all = new ArrayList<>();
        for (Victim victim : Victim.values()) {
            for (Fault fault : Fault.values()) {
                for (Step step : Step.values()) {
                    for (Order order : Order.values()) {
                        for (boolean xa : List.of(true, false)) {
                            if (step != Step.DURING_RECOVERY) {
                                all.add(new Scenario(victim, fault, step, order, xa, 0));
                            }
                            int answers = 1 + random.nextInt(step == Step.DURING_RECOVERY ? 20 : 3);
                            all.add(new Scenario(victim, fault, step, order, xa, answers));
                        }
                    }
                }
            }
        }
        Collections.shuffle(all, random);
        return all;
    }

    /** The first few that have between them each fault of each victim, and each step with and without XA. */
    static List<Scenario> sample(List<Scenario> all) {
        Set<List<?>> covered = new HashSet<>();
        List<Scenario> sample = new ArrayList<>();
        for (int news = 2; news > 0; news--) {
            for (Scenario scenario : all) {
                List<List<?>> traits =
                        List.of(List.of(scenario.victim, scenario.fault), List.of(scenario.step, scenario.xa));
                if (traits.stream().filter(trait -> !covered.contains(trait)).count() == news) {
                    covered.addAll(traits);
                    sample.add(scenario);
                }
            }
        }
        return sample;
    }
}
