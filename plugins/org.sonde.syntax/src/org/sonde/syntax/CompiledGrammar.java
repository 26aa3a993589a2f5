package org.sonde.syntax;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;

/** Loads a compiled grammar without an injector, which would take longer to start than a design takes to read. */
public final class CompiledGrammar extends GrammarProvider {
    private final EPackage syntax;
    private final String path;

    /** @param path of the xtextbin file, in the bundle of the syntax */
    public CompiledGrammar(EPackage syntax, String path) {
        super(null, null);
        this.syntax = syntax;
        this.path = path;
    }

    @Override
    public Grammar getGrammar(Object requestor) {
        ResourceSetImpl packages = new ResourceSetImpl();
        List.of(XtextPackage.eINSTANCE, syntax)
                .forEach(known -> packages.getPackageRegistry().put(known.getNsURI(), known));
        Resource resource = new BinaryGrammarResourceFactoryImpl().createResource(URI.createURI(path));
        packages.getResources().add(resource);
        try (InputStream in = syntax.getClass().getResourceAsStream(path)) {
            resource.load(new BufferedInputStream(in), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return (Grammar) resource.getContents().get(0);
    }
}
