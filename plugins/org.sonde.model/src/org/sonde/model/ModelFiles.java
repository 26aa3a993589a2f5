package org.sonde.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.xml.sax.InputSource;

/** Saves and loads a report as XMI. */
public final class ModelFiles {
    /** Raise it with every change to sonde.ecore, and keep a file of each older version among the tests. */
    public static final int FORMAT_VERSION = 1;

    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private ModelFiles() {}

    public static Report newReport(String top) {
        Report report = ModelFactory.eINSTANCE.createReport();
        report.setFormatVersion(FORMAT_VERSION);
        report.setTop(top);
        return report;
    }

    /** Replaces the file whole or not at all. */
    public static void save(Report report, Path path) {
        Report copy = EcoreUtil.copy(report);
        copy.setFormatVersion(FORMAT_VERSION);
        // EMF searches a list for each reference that it writes, which is quadratic.
        Map<EObject, String> fragments = new IdentityHashMap<>();
        prepare(copy, "/", fragments);
        XMLResource resource = new XMIResourceImpl() {
            @Override
            public String getURIFragment(EObject object) {
                return fragments.get(object);
            }
        };
        resource.getContents().add(copy);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            resource.save(bytes, Map.of(XMLResource.OPTION_ENCODING, "UTF-8", XMLResource.OPTION_LINE_DELIMITER, "\n"));
        } catch (IOException e) {
            throw Problem.UNWRITABLE_FILE.in(path, 0, e.getMessage()).refusal();
        }
        AtomicFiles.write(path, bytes.toByteArray());
    }

    private static void prepare(EObject object, String fragment, Map<EObject, String> fragments) {
        fragments.put(object, fragment);
        for (EAttribute attribute : object.eClass().getEAllAttributes()) {
            Object value = object.eGet(attribute);
            if (value instanceof String || value instanceof List) {
                object.eSet(attribute, storable(value));
            }
        }
        for (EReference feature : object.eClass().getEAllContainments()) {
            Object value = object.eGet(feature);
            if (value instanceof List<?> children) {
                for (int i = 0; i < children.size(); i++) {
                    prepare((EObject) children.get(i), fragment + "/@" + feature.getName() + "." + i, fragments);
                }
            } else if (value != null) {
                prepare((EObject) value, fragment + "/@" + feature.getName(), fragments);
            }
        }
    }

    /** Source text may hold control characters, such as a form feed, and XML may not. */
    private static Object storable(Object value) {
        if (value instanceof List<?> values) {
            return values.stream().map(ModelFiles::storable).toList();
        }
        return value instanceof String text ? NOT_XML.matcher(text).replaceAll("\uFFFD") : value;
    }

    public static Report load(Path path) {
        return load(TextFiles.read(path));
    }

    /** Reads nothing but this text, whatever it refers to. */
    public static Report load(SourceFile file) {
        ModelScreening.checkText(file);
        ModelPackage.eINSTANCE.eClass();
        XMLResource resource = new XMIResourceImpl(URI.createURI("sonde:/report"));
        try {
            resource.load(
                    new InputSource(new StringReader(file.text())),
                    Map.of(XMLResource.OPTION_DEFER_IDREF_RESOLUTION, true));
        } catch (IOException | RuntimeException e) {
            int line = e.getCause() instanceof XMIException cause ? Math.max(0, cause.getLine()) : 0;
            String reason = String.valueOf(e.getMessage()).replaceAll("^[\\w.]+Exception: | \\(sonde:/report.*", "");
            throw ModelScreening.damaged(file, line, reason);
        }
        Report report = (Report) resource.getContents().remove(0);
        ModelScreening.checkContents(file, report);
        return report;
    }
}
