package io.beanpot.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class WatchIT {
    private static final String ALL_PASS = "PASS: 7 passed, 0 failed, 1 skipped";
    private static final String FULL_BUILD = "Copying 1 resource";

    @TempDir
    Path folder;

    @Test
    void runsTheFailedAndTheAffectedFirstAndCarriesOnAfterACompileError() throws Exception {
        try (WatchedProject project = new WatchedProject("several-modules", folder)) {
            assertThat(project.round()).contains(ALL_PASS);
            List<ProcessHandle> jvms = project.testJvms();
            assertThat(jvms).hasSize(2);

            assertThat(project.replace("StockBean.java", ".price()", ".price() + 1")
                            .round())
                    .containsSubsequence(
                            "FAILED example.stock.StockTest.knowsThePrice",
                            "expected:<3> but was:<4>",
                            "StockBean.priceOf")
                    .containsSubsequence("] StockTest", "] CheckoutTest", "] MetamodelTest", "FAIL: 6 passed, 1 failed")
                    .doesNotContain(FULL_BUILD);
            assertThat(project.replace("greeting.txt", "Hello", "Hi").round())
                    .containsSubsequence("] StockTest", "but was: <Hi>", "] OldHabitsTest", "] MetamodelTest")
                    .contains(project.verdictOfMvnTest());

            assertThat(project.replace("StockBean.java", " + 1", " + one").round())
                    .contains("BUILD FAILED", "StockBean.java:[", "cannot find symbol", "No tests have run");
            project.replace("StockBean.java", " + one", "").replace("greeting.txt", "Hi", "Hello");
            project.upTo(ALL_PASS);
            assertThat(project.testJvms()).containsExactlyInAnyOrderElementsOf(jvms);
        }
    }

    @Test
    void buildsWhatAChangeReachesBeyondItsOwnFile() throws Exception {
        try (WatchedProject project = new WatchedProject("several-modules", folder)) {
            project.round();
            assertThat(project.replace("Stock.java", "POSTAGE = 5", "POSTAGE = 6")
                            .round())
                    .as("a constant that another module has copied")
                    .contains("but was: <9 EUR>");
            assertThat(project.replace("Item.java", "private int price;", "private int price, weight;")
                            .round())
                    .as("a private field that an annotation processor sees")
                    .contains("expected:<4> but was:<6>");

            Files.delete(project.find("MetamodelTest.java"));
            assertThat(project.round()).contains("FAIL: 5 passed, 1 failed").doesNotContain("] MetamodelTest");
            Files.writeString(
                    project.find("StockTest.java").resolveSibling("NewTest.java"),
                    "package example.stock; public class NewTest { @org.junit.Test public void runs() {} }");
            assertThat(project.round()).containsSubsequence("] CheckoutTest", "] NewTest: 1 passed", "] StockTest");
        }
    }

    @Test
    void startsAfreshForAPomAndForEnter() throws Exception {
        try (WatchedProject project = new WatchedProject("several-modules", folder, "-Dtest=Checkout*#adds*")) {
            assertThat(project.round()).contains("PASS: 1 passed, 0 failed, in");
            List<ProcessHandle> first = project.testJvms();

            assertThat(project.replace("pom.xml", "EUR</currency>", "CHF").round())
                    .contains("BUILD FAILED", "Non-parseable POM");
            assertThat(project.replace("pom.xml", "CHF", "CHF</currency>").round())
                    .contains("but was: <8 CHF>");
            List<ProcessHandle> second = project.testJvms();
            assertThat(second).hasSize(1).doesNotContainAnyElementsOf(first);

            String hook = "Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(\"last words\")));";
            project.replace("CheckoutTest.java", "when(stock", hook + "when(stock")
                    .round();
            project.pressEnter();
            assertThat(project.round()).contains("Starting afresh", "last words", "FAIL: 0 passed, 1 failed");
            assertThat(project.testJvms()).hasSize(1).doesNotContainAnyElementsOf(second);
        }
    }

    @Test
    void replacesAJvmThatATestHasSpoilt() throws Exception {
        String property = "assertNull(System.setProperty(\"left\", \"behind\"));";
        String exit = "System.exit(7);";
        String lend =
                "assertEquals(getClass(), Class.forName(getClass().getName(), false, Test.class.getClassLoader()));";
        String park = "java.util.concurrent.locks.LockSupport.park()";
        String thread = "var in = new java.util.concurrent.Semaphore(0); new Thread(() -> { in.release(); while (true) "
                + park + "; }, \"poller\").start(); in.acquire();";
        String idlePool = "java.util.concurrent.Executors.newFixedThreadPool(1).submit(() -> 1).get();";
        String endless = "System.out.println(\"looping\"); while (true) " + park + ";";
        try (WatchedProject project = new WatchedProject("several-modules", folder, "-Dtest=OldHabitsTest")) {
            project.round();
            project.replace("OldHabitsTest.java", "leavesASystemProperty()", "leavesASystemProperty() throws Exception")
                    .round();

            assertThat(project.replace("OldHabitsTest.java", property, exit).round())
                    .contains("has ended with the status 7", "FAIL:");
            assertThat(project.replace("OldHabitsTest.java", exit, lend).round())
                    .contains("a library has loaded example.shop.OldHabitsTest for good", "PASS: 4");
            assertThat(project.replace("OldHabitsTest.java", lend, thread).round())
                    .contains("the thread \"poller\" still runs", "PASS: 4");
            assertThat(project.replace("OldHabitsTest.java", thread, idlePool).round())
                    .contains("the thread \"pool-", "still runs", "PASS: 4");
            project.replace("OldHabitsTest.java", idlePool, endless).upTo("looping");
            assertThat(project.replace("OldHabitsTest.java", endless, property).round())
                    .contains("OldHabitsTest is still running", "PASS: 4");
        }
    }

    @ParameterizedTest
    @CsvSource({"testng-only, CounterTest.java", "javaee-8, Prices.java", "ee10-api-first, Till.java"})
    void givesTheVerdictsOfMvnTestInAWarmJvm(String name, String source) throws Exception {
        try (WatchedProject project = new WatchedProject(name, folder)) {
            project.round();
            assertThat(project.replace(source, "\n", "\n\n").round())
                    .contains("PASS" + project.verdictOfMvnTest())
                    .doesNotContain("new JVM");
        }
    }

    @Test
    void followsTestNgAcrossClassesAndIsNotKeptBusyByAFileThatTestsWrite() throws Exception {
        try (WatchedProject project = new WatchedProject("testng-only", folder)) {
            project.round();
            Files.writeString(
                    project.find("CounterTest.java").resolveSibling("FirstStepTest.java"),
                    "package example; public class FirstStepTest { @org.testng.annotations.Test(groups = \"first\") public void first() {} }");
            Files.writeString(project.find("CounterTest.java").resolveSibling("StepsTest.java"), """
                    package example;
                    import java.nio.file.*;
                    import org.testng.annotations.Test;
                    public class StepsTest {
                        @Test(dependsOnGroups = "first") public void second() throws Exception {
                            Files.writeString(Path.of("src/test/steps.log"), "" + System.nanoTime());
                        }
                    }""");

            project.upTo("steps.log, so that starts no more rounds");
            assertThat(project.round()).contains("PASS: 4 passed");
        }
    }

    @Test
    void followsTheZoneCountsNestedTestsOnceAndOutlivesAClosedOutput() throws Exception {
        try (WatchedProject project =
                new WatchedProject("jupiter-only", folder, "-Dtest=Habits*", "-Duser.timezone=Asia/Tokyo")) {
            project.round();
            Files.writeString(project.find("GreeterTest.java").resolveSibling("HabitsTest.java"), """
                    package example;
                    import org.junit.jupiter.api.*;
                    class HabitsTest {
                        @Test void closes() { System.out.close(); }
                        @Nested class Inner {
                            @Test void hasTheZone() { Assertions.assertEquals("Asia/Tokyo", java.time.ZoneId.systemDefault().getId()); }
                        }
                    }""");

            assertThat(project.round()).contains("PASS: 2 passed, 0 failed");
        }
    }

    /** H2's shutdown hook keeps the first loader. */
    @Test
    void twoHundredRoundsLeakNoClassLoader() throws Exception {
        try (WatchedProject project = new WatchedProject("several-modules", folder, "-Dtest=CheckoutTest")) {
            project.round();
            ProcessHandle jvm = project.testJvms().get(0);
            for (int round = 0; round < 200; round++) {
                assertThat(project.replace("Checkout.java", "\n", "\n\n").round())
                        .contains("PASS: 1 passed");
            }
            assertThat(project.testJvms()).containsExactly(jvm);
            await().atMost(Duration.ofMinutes(2)).until(() -> WatchedProject.projectLoadersIn(jvm) <= 1);
        }
    }
}
