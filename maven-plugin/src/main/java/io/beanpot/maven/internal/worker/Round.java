package io.beanpot.maven.internal.worker;

import io.beanpot.maven.internal.loader.LibraryLoader;
import io.beanpot.maven.internal.loader.ProjectLoader;
import java.io.IOException;
import java.util.TimeZone;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import javax.management.JMException;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherFactory;

/** Loads the project's classes anew, runs the test classes that it is asked for, and cleans up. */
record Round(
        TestSettings settings,
        LibraryLoader libraries,
        Leftovers leftovers,
        BlockingQueue<Message> requests,
        Consumer<Message> answers)
        implements Runnable {

    @Override
    public void run() {
        try {
            runTests();
        } catch (IOException | InterruptedException | ReflectiveOperationException | JMException e) {
            throw new IllegalStateException("The round cannot go on", e);
        }
        answers.accept(new Message.Ended(leftovers.obstacleToReuse().orElse(null)));
    }

    private void runTests() throws IOException, InterruptedException, ReflectiveOperationException, JMException {
        JvmDefaults defaults = JvmDefaults.current();
        try (ProjectLoader project = libraries.beginRound(settings.folders())) {
            Thread.currentThread().setContextClassLoader(project);
            settings.systemProperties().forEach(System::setProperty);
            if (settings.systemProperties().containsKey("user.timezone")) {
                TimeZone.setDefault(null); // The JDK reads the property again.
            }
            try (LauncherSession session = LauncherFactory.openSession()) {
                while (requests.take() instanceof Message.Run request) {
                    answers.accept(new BatchRun(request.classNames(), settings, answers).on(session.getLauncher()));
                    // A test may have left this thread interrupted, or with another loader.
                    var unused = Thread.interrupted();
                    Thread.currentThread().setContextClassLoader(project);
                }
            }
            leftovers.clear(project);
        } finally {
            libraries.endRound();
            defaults.restore();
        }
    }
}
