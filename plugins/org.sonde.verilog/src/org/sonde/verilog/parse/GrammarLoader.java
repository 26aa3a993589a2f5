package org.sonde.verilog.parse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.sonde.verilog.services.VerilogGrammarAccess;
import org.sonde.verilog.syntax.SyntaxPackage;

/** Loads the compiled grammar without an injector, which would take longer to start than a design takes to read. */
final class GrammarLoader extends GrammarProvider {
    static final VerilogGrammarAccess ACCESS = new VerilogGrammarAccess(new GrammarLoader());

    private GrammarLoader() {
        super(null, null);
    }

    @Override
    public Grammar getGrammar(Object requestor) {
        ResourceSetImpl packages = new ResourceSetImpl();
        packages.getPackageRegistry().put(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
        packages.getPackageRegistry().put(SyntaxPackage.eNS_URI, SyntaxPackage.eINSTANCE);
        Resource resource = new BinaryGrammarResourceFactoryImpl().createResource(URI.createURI("Verilog.xtextbin"));
        packages.getResources().add(resource);
        try (InputStream in = GrammarLoader.class.getResourceAsStream("/org/sonde/verilog/Verilog.xtextbin")) {
            resource.load(new BufferedInputStream(in), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return (Grammar) resource.getContents().get(0);
    }
}
