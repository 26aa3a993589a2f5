package org.sonde.sirius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceFactoryImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.model.ModelPackage;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

class ViewpointTest {
    private static final Path DESIGN =
            Path.of(System.getProperty("sonde.root"), "plugins/org.sonde.sirius/description/sonde.odesign");

    private static List<Element> within(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static EClass domain(Element element) {
        return QueryTypes.named(element.getAttribute("domainClass"));
    }

    /** The class of the mapping at one end of an edge. */
    private static EClass end(Element diagram, Element edge, String attribute) {
        String prefix = "//@ownedViewpoints[name='Sonde']/@ownedRepresentations[name='" + diagram.getAttribute("name")
                + "']/@defaultLayer/@nodeMappings[name='";
        return domain(within(diagram, "nodeMappings").stream()
                .filter(node -> edge.getAttribute(attribute).equals(prefix + node.getAttribute("name") + "']"))
                .findFirst()
                .orElseThrow());
    }

    @Test
    void everyClassAndExpressionResolvesAgainstTheEcore() throws Exception {
        Element group = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(DESIGN.toFile())
                .getDocumentElement();
        int checked = 0;
        for (Element diagram : within(group, "ownedRepresentations")) {
            assertEquals(
                    ModelPackage.eNS_URI + "#/",
                    within(diagram, "metamodel").get(0).getAttribute("href"));
            checked += check(diagram, domain(diagram), Map.of());
            for (Element mapping : Stream.of("nodeMappings", "edgeMappings")
                    .flatMap(tag -> within(diagram, tag).stream())
                    .toList()) {
                boolean relation = !mapping.hasAttribute("domainClass");
                EClass self = relation ? end(diagram, mapping, "sourceMapping") : domain(mapping);
                if (!relation) {
                    assertEquals(
                            self, QueryTypes.of(mapping.getAttribute("semanticCandidatesExpression"), domain(diagram)));
                    mapping.removeAttribute("semanticCandidatesExpression");
                    checked++;
                }
                checked += check(
                        mapping,
                        self,
                        mapping.hasAttribute("targetMapping")
                                ? Map.of(
                                        "sourceFinderExpression",
                                        end(diagram, mapping, "sourceMapping"),
                                        "targetFinderExpression",
                                        end(diagram, mapping, "targetMapping"))
                                : Map.of());
                for (Element style : within(mapping, "*")) {
                    checked += check(style, self, Map.of());
                }
            }
        }
        assertEquals(
                Pattern.compile("\"(aql|feature):")
                        .matcher(Files.readString(DESIGN))
                        .results()
                        .count(),
                checked);
    }

    private static int check(Element element, EClass self, Map<String, EClass> results) {
        List<Node> expressions = IntStream.range(0, element.getAttributes().getLength())
                .mapToObj(element.getAttributes()::item)
                .filter(attribute -> attribute.getNodeValue().matches("(aql|feature):.*"))
                .toList();
        expressions.forEach(attribute -> assertEquals(
                results.get(attribute.getNodeName()),
                QueryTypes.of(attribute.getNodeValue(), self),
                attribute.toString()));
        return expressions.size();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "feature:nodes",
                "aql:self.arcs->select(a | a.width < 1)",
                "aql:self.eContainer(model::Nothing)",
                "aql:other.arcs"
            })
    void aWrongNameIsCaught(String expression) {
        assertThrows(AssertionError.class, () -> QueryTypes.of(expression, ModelPackage.Literals.GRAPH));
    }

    @Test
    void theFileIsValidInSiriusOwnMetamodel() throws IOException {
        String folder = System.getProperty("sonde.sirius");
        assumeTrue(folder != null, "set -Dsonde.sirius to a checkout of eclipse-sirius/sirius-desktop");
        Function<String, URI> file = name -> URI.createFileURI(
                Path.of(folder, "plugins", name).toAbsolutePath().toString());
        ResourceSet resources = new ResourceSetImpl();
        resources.getResourceFactoryRegistry().getExtensionToFactoryMap().put("*", new XMIResourceFactoryImpl());
        resources
                .getPackageRegistry()
                .put("platform:/plugin/org.eclipse.emf.ecore/model/Ecore.ecore", EcorePackage.eINSTANCE);
        resources.getPackageRegistry().put(ModelPackage.eNS_URI, ModelPackage.eINSTANCE);
        List<EObject> computed = new ArrayList<>();
        for (String ecore : List.of(
                "org.eclipse.sirius.model/model/viewpoint.ecore",
                "org.eclipse.sirius.diagram.model/model/diagram.ecore")) {
            resources.getResource(file.apply(ecore), true).getAllContents().forEachRemaining(object -> {
                if (object instanceof EPackage ePackage) {
                    resources.getPackageRegistry().put(ePackage.getNsURI(), ePackage);
                }
                // Sirius computes these in Java, which is not here.
                if (object instanceof EStructuralFeature feature && feature.isTransient()) {
                    computed.add(feature);
                }
            });
        }
        EcoreUtil.resolveAll(resources);
        computed.forEach(EcoreUtil::remove);
        resources
                .getURIConverter()
                .getURIMap()
                .put(
                        URI.createURI("environment:/viewpoint"),
                        file.apply("org.eclipse.sirius.model/model/Environment.odesign"));
        resources
                .getResourceFactoryRegistry()
                .getProtocolToFactoryMap()
                .put("environment", new XMIResourceFactoryImpl());

        Resource design = resources.getResource(URI.createFileURI(DESIGN.toString()), true);
        assertEquals(Map.of(), EcoreUtil.UnresolvedProxyCrossReferencer.find(design));
        EObject group = design.getContents().get(0);
        List<String> faults = Diagnostician.INSTANCE.validate(group).getChildren().stream()
                .map(Diagnostic::getMessage)
                .toList();
        assertEquals(List.of(), faults);
    }
}
