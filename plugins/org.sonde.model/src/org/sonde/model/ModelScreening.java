package org.sonde.model;

import java.io.StringReader;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.emf.ecore.xmi.XMIResource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;

/** Refuses a model file that is newer, damaged, or would make EMF open anything else. */
final class ModelScreening {
    private static final Set<String> NAMESPACES =
            Set.of(ModelPackage.eNS_URI, XMIResource.XMI_URI, XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
    private static final Set<String> LINKS = Set.of("href", "schemaLocation", "noNamespaceSchemaLocation");

    private ModelScreening() {}

    static void checkText(SourceFile file) {
        int doctype = file.text().indexOf("<!DOCTYPE");
        if (doctype >= 0) {
            throw refusal(file, file.lineAt(doctype), "a model may not have a DOCTYPE; remove it");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(file.text()));
            reader.nextTag();
            checkRoot(file, reader);
            for (; reader.hasNext(); reader.next()) {
                if (reader.getEventType() == XMLStreamConstants.START_ELEMENT) {
                    checkElement(file, reader);
                }
            }
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber());
            throw refusal(
                    file,
                    line,
                    "this is not a whole XMI file: " + e.getMessage().replaceAll("(?s).*Message: ", ""));
        }
    }

    private static void checkRoot(SourceFile file, XMLStreamReader root) {
        int line = root.getLocation().getLineNumber();
        if (!ModelPackage.eNS_URI.equals(root.getNamespaceURI())
                || !root.getLocalName().equals("Report")) {
            throw refusal(file, line, "this is not a model that Sonde saved");
        }
        String version = root.getAttributeValue(null, "formatVersion");
        if (version == null || !version.matches("[1-9][0-9]{0,8}")) {
            throw damaged(file, line, "it has no valid formatVersion");
        }
        if (Integer.parseInt(version) > ModelFiles.FORMAT_VERSION) {
            throw Problem.NEWER_FORMAT
                    .in(file.path(), line, version, ModelFiles.FORMAT_VERSION)
                    .refusal();
        }
    }

    /** EMF takes an unknown namespace for the address of its definition. */
    private static void checkElement(SourceFile file, XMLStreamReader element) {
        if (IntStream.range(0, element.getNamespaceCount())
                        .anyMatch(i -> !NAMESPACES.contains(String.valueOf(element.getNamespaceURI(i))))
                || IntStream.range(0, element.getAttributeCount())
                        .anyMatch(i -> LINKS.contains(element.getAttributeLocalName(i)))) {
            throw refusal(
                    file, element.getLocation().getLineNumber(), "a model may not refer to another file or schema");
        }
    }

    static void checkContents(SourceFile file, Report report) {
        report.eAllContents().forEachRemaining(object -> {
            if (object.eCrossReferences().stream().anyMatch(other -> other.eIsProxy())) {
                throw refusal(file, 0, "a model may not refer to another file or schema");
            }
            if (object instanceof Vertex vertex && vertex.getName() == null) {
                throw damaged(file, 0, "a vertex has no name");
            }
            if (object instanceof Arc arc
                    && (arc.getName() == null
                            || arc.getWeight() < 1
                            || !isBeside(arc, arc.getSource())
                            || !isBeside(arc, arc.getTarget()))) {
                throw damaged(
                        file,
                        0,
                        "every arc needs a name, a positive weight, and a source and a target in its own graph");
            }
        });
    }

    private static boolean isBeside(Arc arc, Vertex end) {
        return end != null && end.eContainer() == arc.eContainer();
    }

    static BadInputException damaged(SourceFile file, int line, String reason) {
        return refusal(file, line, "the model is damaged: " + reason);
    }

    private static BadInputException refusal(SourceFile file, int line, String message) {
        return Problem.BAD_MODEL.in(file.path(), line, message).refusal();
    }
}
