package io.beanpot.internal.subsystem;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What {@code inspect} lists of a valid application.
 *
 * @param beans what subsystems add to the line of an enterprise bean
 * @param sections the further lines, by their titles
 */
public record Inventory(
        Application application, Map<EnterpriseBean, String> beans, Map<String, List<String>> sections) {
    public static final String CDI_BEANS = "CDI beans";

    public void list(String title, Stream<String> lines) {
        sections.put(title, lines.toList());
    }
}
