package io.beanpot.maven.internal;

import java.io.PrintStream;

/** Prints messages, and one line of progress that stays below them. Without a terminal, each progress is a line of its own. */
final class Console {
    private final PrintStream out;
    private final boolean terminal;
    private String progress = "";

    Console(PrintStream out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    synchronized void print(String text) {
        String below = progress;
        endProgress();
        out.println(text);
        if (!below.isEmpty()) {
            progress(below);
        }
    }

    synchronized void progress(String line) {
        if (terminal) {
            endProgress();
            progress = line;
            out.print(line);
            out.flush();
        } else {
            out.println(line);
        }
    }

    synchronized void endProgress() {
        if (!progress.isEmpty()) {
            out.print("\r" + " ".repeat(progress.length()) + "\r");
            progress = "";
        }
    }
}
