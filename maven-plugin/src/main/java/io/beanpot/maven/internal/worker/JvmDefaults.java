package io.beanpot.maven.internal.worker;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;

/** The settings of the whole JVM that tests are known to change, and that the next round must not inherit. */
record JvmDefaults(
        Properties properties, Locale locale, Locale format, TimeZone zone, PrintStream out, PrintStream err) {
    static JvmDefaults current() {
        return new JvmDefaults(
                (Properties) System.getProperties().clone(),
                Locale.getDefault(),
                Locale.getDefault(Locale.Category.FORMAT),
                TimeZone.getDefault(),
                System.out,
                System.err);
    }

    void restore() {
        System.setProperties(properties);
        Locale.setDefault(locale);
        Locale.setDefault(Locale.Category.FORMAT, format);
        TimeZone.setDefault(zone);
        System.setOut(out);
        System.setErr(err);
    }
}
