package io.beanpot.maven.internal.classes;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * What one class file says. Names of classes are written as the JVM does, with slashes.
 *
 * @param source the path of its source file below a source root
 * @param api a digest of all that another source file can be compiled against; empty for a local or anonymous class
 * @param mentions the classes and the elements of annotations that it refers to, and the names of the files that its strings seem to name
 */
record ClassFacts(String name, String source, String api, List<String> supertypes, Set<String> mentions) {
    private static final Pattern FILE_NAME = Pattern.compile("(?:\\S*[/:])?([\\w.-]+\\.[a-z]+)");

    /** Nothing for a file that is broken, or from a Java that is newer than ASM. */
    static Optional<ClassFacts> read(byte[] content) {
        ClassNode type = new ClassNode();
        Set<String> mentions = new HashSet<>();
        try {
            new ClassReader(content).accept(new ClassRemapper(type, noting(mentions)), ClassReader.SKIP_FRAMES);
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return Optional.empty();
        }
        List<String> supertypes = Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                .toList();
        return Optional.of(new ClassFacts(type.name, sourceOf(type), apiOf(type), supertypes, mentions));
    }

    private static String sourceOf(ClassNode type) {
        return type.sourceFile == null
                ? type.name.replaceFirst("\\$.*", "") + ".java"
                : type.name.substring(0, type.name.lastIndexOf('/') + 1) + type.sourceFile;
    }

    /** Strips the class of its code and its private members. Constants stay, as other classes copy them. */
    private static String apiOf(ClassNode type) {
        boolean local =
                type.innerClasses.stream().anyMatch(inner -> inner.name.equals(type.name) && inner.outerName == null);
        if (local) {
            return "";
        }
        type.fields.removeIf(field -> isHidden(field.access));
        type.methods.removeIf(method -> isHidden(method.access) || method.name.equals("<clinit>"));
        type.methods.forEach(method -> method.instructions.clear());
        type.innerClasses.removeIf(inner -> !inner.name.equals(type.name));
        type.nestMembers = null;

        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return UUID.nameUUIDFromBytes(writer.toByteArray()).toString();
    }

    private static boolean isHidden(int access) {
        return (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) != 0;
    }

    /** Renames nothing, and is told of every class and constant. */
    private static Remapper noting(Set<String> mentions) {
        return new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String className) {
                mentions.add(className);
                return className;
            }

            @Override
            public String mapAnnotationAttributeName(String annotation, String element) {
                mentions.add(element);
                return element;
            }

            @Override
            public Object mapValue(Object constant) {
                if (constant instanceof String text) {
                    Matcher file = FILE_NAME.matcher(text);
                    if (file.matches()) {
                        mentions.add(file.group(1));
                    }
                }
                return super.mapValue(constant);
            }
        };
    }
}
