package io.beanpot.compatibility;

import static org.revapi.CompatibilityType.BINARY;
import static org.revapi.CompatibilityType.SOURCE;
import static org.revapi.DifferenceSeverity.EQUIVALENT;
import static org.revapi.DifferenceSeverity.POTENTIALLY_BREAKING;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.revapi.API;
import org.revapi.AnalysisContext;
import org.revapi.AnalysisResult;
import org.revapi.Difference;
import org.revapi.Report;
import org.revapi.Revapi;
import org.revapi.base.CollectingReporter;
import org.revapi.base.FileArchive;
import org.revapi.java.JavaApiAnalyzer;
import org.revapi.java.transforms.methods.AnnotationTypeAttributeAdded;
import org.revapi.java.transforms.methods.AnnotationTypeAttributeRemoved;

/**
 * Finds, with Revapi, the changes between two jars that can break a program written against the first.
 *
 * @param libraries the jars of the other types that the API names
 * @param growingInterfaces the interfaces that no user implements, which may therefore gain methods
 */
record ApiComparison(List<Path> libraries, Set<String> growingInterfaces) {

    /** A program still compiles and links after these, but no longer means the same. */
    private static final Set<String> CHANGES_OF_MEANING = Set.of(
            "java.method.defaultValueChanged", "java.method.defaultValueRemoved", "java.field.constantValueChanged");

    private static final Pattern ELEMENT_TYPE = Pattern.compile("\\b[A-Z_]{2,}\\b");

    List<String> breaks(Path released, Path current) throws Exception {
        Revapi revapi = Revapi.builder()
                .withAnalyzers(JavaApiAnalyzer.class)
                .withTransforms(AnnotationTypeAttributeAdded.class, AnnotationTypeAttributeRemoved.class)
                .withReporters(CollectingReporter.class)
                .build();
        AnalysisContext context = AnalysisContext.builder(revapi)
                .withOldAPI(api(released))
                .withNewAPI(api(current))
                .build();
        try (AnalysisResult result = revapi.analyze(context)) {
            result.throwIfFailed();
            return result.getExtensions().getFirstExtension(CollectingReporter.class, null).getReports().stream()
                    .flatMap(report -> report.getDifferences().stream()
                            .filter(this::isBreak)
                            .map(difference -> describe(report, difference)))
                    .toList();
        }
    }

    private API api(Path jar) {
        return API.of(new FileArchive(jar.toFile()))
                .supportedBy(libraries.stream()
                        .map(library -> new FileArchive(library.toFile()))
                        .toList())
                .build();
    }

    private boolean isBreak(Difference difference) {
        if (difference.code.equals("java.method.addedToInterface")) {
            return !growingInterfaces.contains(difference.attachments.get("classQualifiedName"));
        } else if (difference.code.startsWith("java.missing.")) {
            // TestNG's own API names Guice, which is optional there.
            return !difference.description.contains("'com.google.inject.");
        }
        return CHANGES_OF_MEANING.contains(difference.code)
                || restrictsAnAnnotation(difference)
                || Stream.of(BINARY, SOURCE)
                        .map(type -> difference.classification.getOrDefault(type, EQUIVALENT))
                        .anyMatch(severity -> severity.compareTo(POTENTIALLY_BREAKING) >= 0);
    }

    /** Revapi rates every change of an annotation alike, also of those that say where and how another can be used. */
    private static boolean restrictsAnAnnotation(Difference difference) {
        boolean changed = difference.code.equals("java.annotation.attributeValueChanged");
        return switch (difference.attachments.getOrDefault("annotationType", "")) {
            case "java.lang.annotation.Target" ->
                changed
                        ? !targets(difference, "newValue").containsAll(targets(difference, "oldValue"))
                        : difference.code.equals("java.annotation.added");
            case "java.lang.annotation.Retention",
                    "java.lang.annotation.Repeatable",
                    "java.lang.annotation.Inherited" -> changed || difference.code.equals("java.annotation.removed");
            default -> false;
        };
    }

    private static List<String> targets(Difference difference, String attachment) {
        return ELEMENT_TYPE
                .matcher(difference.attachments.get(attachment))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String describe(Report report, Difference difference) {
        Object element = report.getOldElement() == null ? report.getNewElement() : report.getOldElement();
        return element + ": " + difference.description + " (" + difference.code + ")";
    }
}
