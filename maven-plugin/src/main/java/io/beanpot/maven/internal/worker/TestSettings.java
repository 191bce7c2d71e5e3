package io.beanpot.maven.internal.worker;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.maven.surefire.api.testset.TestListResolver;

/**
 * What a round of one Surefire execution runs, and with what.
 *
 * @param folders the project's part of the class path
 * @param includes Surefire's patterns for classes and methods
 * @param groups tag expressions, categories or TestNG's groups
 * @param parameters the JUnit Platform's configuration parameters
 */
public record TestSettings(
        List<String> folders,
        Map<String, String> systemProperties,
        List<String> includes,
        List<String> excludes,
        List<String> groups,
        List<String> excludedGroups,
        Map<String, String> parameters)
        implements Serializable {

    public TestListResolver patterns() {
        return new TestListResolver(includes, excludes);
    }
}
