package io.beanpot.internal.support.file;

import io.beanpot.internal.support.problem.Problem;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses a descriptor without fetching a DTD, a schema or an entity. Entities that the file itself defines are expanded. */
public final class XmlParser {
    private static final int MAX_DEPTH = 100;
    private static final Pattern ENCODING = Pattern.compile("\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    private static final Pattern EXTERNAL_DTD =
            Pattern.compile("(<!DOCTYPE\\s+[\\w:.-]+)(\\s+(?:SYSTEM|PUBLIC)(?:\\s+(?:\"[^\"]*\"|'[^']*')){1,2})");

    /** A parameter entity or an external one. With either, the DTD is not read, and each entity is then unknown. */
    private static final Pattern OTHER_ENTITY = Pattern.compile("<!ENTITY\\s++(?![\\w.:-]++\\s++[\"'])");

    /** Java 24 has lowered these, to 200 attributes and 100,000 escaped characters. Entities have limits of their own. */
    private static final Map<String, String> JDK_LIMITS = Map.of(
            "jdk.xml.maxElementDepth", "0",
            "jdk.xml.elementAttributeLimit", "10000",
            "jdk.xml.totalEntitySizeLimit", "0",
            "jdk.xml.maxGeneralEntitySizeLimit", "0");

    private final SourceFile file;
    private final int skippedLines;
    private final XMLStreamReader reader;

    private XmlParser(SourceFile file, int skippedLines, XMLStreamReader reader) {
        this.file = file;
        this.skippedLines = skippedLines;
        this.reader = reader;
    }

    /** The root element, which must have the given name, or {@link XmlElement#ABSENT} for a blank file. */
    public static XmlElement parse(SourceFile file, String rootName) {
        String whole = file.text(declaredEncoding(file));
        // With a DTD that it does not read, the parser would drop unknown entities from attributes without a word.
        String text = EXTERNAL_DTD
                .matcher(whole.stripLeading())
                .replaceFirst(found -> "$1" + found.group(2).replaceAll("\\V", ""));
        if (text.isEmpty()) {
            return XmlElement.ABSENT;
        }
        int skippedLines = (int) (whole.lines().count() - text.lines().count());
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        JDK_LIMITS.forEach(factory::setProperty);
        boolean entities =
                text.contains("<!ENTITY") && !OTHER_ENTITY.matcher(text).find();
        if (entities) {
            factory.setProperty("jdk.xml.entityExpansionLimit", "1000000");
            factory.setProperty("jdk.xml.totalEntitySizeLimit", String.valueOf(64 << 20));
        }
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, entities);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XmlElement root =
                    new XmlParser(file, skippedLines, factory.createXMLStreamReader(new StringReader(text))).document();
            if (!root.name().equals(rootName)) {
                throw new Problem(
                        root.place(), "the root element must be <" + rootName + ">, not <" + root.name() + ">.");
            }
            return root;
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new Problem(file.name() + ":" + (line + skippedLines), "malformed XML: " + reason, e);
        }
    }

    private static Charset declaredEncoding(SourceFile file) {
        Matcher declaration = ENCODING.matcher(file.text(StandardCharsets.ISO_8859_1));
        String name = declaration.find() ? declaration.group(1) : "UTF-8";
        try {
            Charset declared = Charset.forName(name);
            // Only asked when the bytes are no UTF-8: an editor saved the file in its code page, whatever it declares.
            return declared.name().startsWith("UTF-") ? file.legacy() : declared;
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    file.name() + ":1", "the encoding \"" + name + "\" is unknown. Save the file as UTF-8.", e);
        }
    }

    private XmlElement document() throws XMLStreamException {
        XmlElement root = XmlElement.ABSENT;
        while (reader.hasNext()) {
            if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                root = element(1);
            }
        }
        return root;
    }

    private XmlElement element(int depth) throws XMLStreamException {
        String name = reader.getLocalName();
        int line = reader.getLocation().getLineNumber() + skippedLines;
        if (depth > MAX_DEPTH) {
            throw new Problem(file.name() + ":" + line, "elements are nested more than " + MAX_DEPTH + " deep.");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(element(depth + 1));
            } else if (reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(name, file.name(), line, Map.copyOf(attributes), text.toString(), List.copyOf(children));
    }
}
