<?xml version="1.0" encoding="UTF-8"?>
<plugin>
	<extension point="org.eclipse.core.runtime.products" id="product">
		<product name="Sonde" application="org.eclipse.ui.ide.workbench">
			<property name="appName" value="Sonde"/>
			<property name="aboutText" value="Sonde says what is hard to test in a hardware design, where the next assertion should go, and which line made a simulation fail."/>
			<property name="windowImages" value="icons/sonde.svg"/>
			<property name="preferenceCustomization" value="product.ini"/>
			<property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
			<property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
		</product>
	</extension>
	<extension point="org.eclipse.ui.perspectives">
		<perspective id="org.sonde.ui.perspective" name="Sonde" icon="icons/sonde.svg" class="org.sonde.ui.start.Perspective"/>
	</extension>
	<extension point="org.eclipse.ui.startup">
		<startup class="org.sonde.ui.start.Startup"/>
	</extension>

	<extension point="org.eclipse.core.contenttype.contentTypes">
		<content-type id="org.sonde.ui.hdl" name="Hardware description" base-type="org.eclipse.core.runtime.text"/>
		<content-type id="org.sonde.ui.verilog" name="Verilog" base-type="org.sonde.ui.hdl" file-extensions="v,vh,sv,svh"/>
		<content-type id="org.sonde.ui.vhdl" name="VHDL" base-type="org.sonde.ui.hdl" file-extensions="vhd,vhdl"/>
		<content-type id="org.sonde.ui.lineFormat" name="Netlist or state table" base-type="org.eclipse.core.runtime.text"/>
		<content-type id="org.sonde.ui.bench" name="ISCAS netlist" base-type="org.sonde.ui.lineFormat" file-extensions="bench"/>
		<content-type id="org.sonde.ui.blif" name="BLIF netlist" base-type="org.sonde.ui.lineFormat" file-extensions="blif"/>
		<content-type id="org.sonde.ui.kiss2" name="KISS2 state table" base-type="org.sonde.ui.lineFormat" file-extensions="kiss2,kiss"/>
		<content-type id="org.sonde.ui.projectFile" name="Sonde project file" base-type="org.eclipse.core.runtime.text" file-names="sonde.json"/>
	</extension>
	<extension point="org.eclipse.ui.editors">
		<editorContentTypeBinding contentTypeId="org.sonde.ui.hdl" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
		<editorContentTypeBinding contentTypeId="org.sonde.ui.lineFormat" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
		<editorContentTypeBinding contentTypeId="org.sonde.ui.projectFile" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
	</extension>
	<extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
		<presentationReconciler contentType="org.sonde.ui.verilog" class="org.sonde.ui.editor.Colouring:VERILOG"/>
		<presentationReconciler contentType="org.sonde.ui.vhdl" class="org.sonde.ui.editor.Colouring:VHDL"/>
		<presentationReconciler contentType="org.sonde.ui.bench" class="org.sonde.ui.editor.Colouring:BENCH"/>
		<presentationReconciler contentType="org.sonde.ui.blif" class="org.sonde.ui.editor.Colouring:BLIF"/>
		<presentationReconciler contentType="org.sonde.ui.kiss2" class="org.sonde.ui.editor.Colouring:KISS2"/>
		<presentationReconciler contentType="org.sonde.ui.projectFile" class="org.sonde.ui.editor.Colouring:JSON"/>
	</extension>
	<extension point="org.eclipse.ui.genericeditor.reconcilers">
		<reconciler contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.LiveProblems"/>
		<reconciler contentType="org.sonde.ui.verilog" class="org.sonde.ui.editor.InactiveCode"/>
		<reconciler contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.SuspectShading"/>
		<reconciler contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.SelectionLink"/>
		<reconciler contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.ScoreMinings$Refresher"/>
		<reconciler contentType="org.sonde.ui.lineFormat" class="org.sonde.ui.editor.LiveProblems"/>
		<reconciler contentType="org.sonde.ui.lineFormat" class="org.sonde.ui.editor.SelectionLink"/>
	</extension>
	<extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
		<foldingReconciler contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.Folding"/>
	</extension>
	<extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
		<contentAssistProcessor contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.Completion"/>
	</extension>
	<extension point="org.eclipse.ui.genericeditor.hoverProviders">
		<hoverProvider id="org.sonde.ui.hover" contentType="org.sonde.ui.hdl" class="org.sonde.ui.editor.SymbolHover"/>
	</extension>
	<extension point="org.eclipse.ui.genericeditor.icons">
		<icon contentType="org.sonde.ui.hdl" icon="icons/module.svg"/>
	</extension>
	<extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
		<hyperlinkDetector id="org.sonde.ui.declarations" name="HDL declaration" targetId="org.eclipse.ui.genericeditor.GenericEditor"
				class="org.sonde.ui.editor.Declarations"/>
	</extension>
	<extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
		<codeMiningProvider id="org.sonde.ui.scores" label="Testability scores" class="org.sonde.ui.editor.ScoreMinings">
			<enabledWhen><with variable="editorInput"><reference definitionId="org.sonde.ui.isHdl"/></with></enabledWhen>
		</codeMiningProvider>
	</extension>
	<extension point="org.eclipse.ui.workbench.texteditor.rulerColumns">
		<column id="org.sonde.ui.heat" name="Testability" class="org.sonde.ui.editor.HeatRuler" enabled="true" global="true" includeInMenu="true">
			<targetContentType id="org.sonde.ui.verilog"/>
			<targetContentType id="org.sonde.ui.vhdl"/>
			<placement gravity="0.8"/>
		</column>
	</extension>
	<extension point="org.eclipse.core.runtime.adapters">
		<factory adaptableType="org.eclipse.ui.internal.genericeditor.ExtensionBasedTextEditor" class="org.sonde.ui.editor.Outlines">
			<adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
		</factory>
		<!-- Run As appears only on what declares this adapter. Nothing ever asks for it, so it needs no class. -->
		<factory adaptableType="org.eclipse.core.resources.IFile" class=""><adapter type="org.eclipse.debug.ui.actions.ILaunchable"/></factory>
	</extension>
	<extension point="org.eclipse.core.expressions.definitions">
		<definition id="org.sonde.ui.isHdl">
			<adapt type="org.eclipse.core.resources.IFile">
				<test property="org.eclipse.core.resources.contentTypeId" args="kindOf" value="org.sonde.ui.hdl"/>
			</adapt>
		</definition>
	</extension>
	<extension point="org.eclipse.ui.handlers">
		<handler commandId="org.eclipse.ui.genericeditor.findReferences" class="org.sonde.ui.editor.FindReferences">
			<activeWhen><with variable="activeEditorInput"><reference definitionId="org.sonde.ui.isHdl"/></with></activeWhen>
		</handler>
	</extension>
	<extension point="org.eclipse.search.searchResultViewPages">
		<viewPage id="org.sonde.ui.references" searchResultClass="org.sonde.ui.editor.FindReferences$Search" class="org.sonde.ui.editor.FindReferences$Page"/>
	</extension>

	<extension point="org.eclipse.core.resources.natures" id="nature" name="Sonde">
		<runtime><run class="org.sonde.ui.build.SondeNature"/></runtime>
		<builder id="org.sonde.ui.builder"/>
	</extension>
	<extension point="org.eclipse.core.resources.builders" id="builder" name="Sonde Builder">
		<builder hasNature="true"><run class="org.sonde.ui.build.SondeBuilder"/></builder>
	</extension>

	<extension point="org.eclipse.core.resources.markers" id="marker" name="Sonde">
		<super type="org.eclipse.core.resources.problemmarker"/>
		<super type="org.eclipse.core.resources.textmarker"/>
		<attribute name="code"/>
		<attribute name="rank"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="problem" name="Sonde Problem">
		<super type="org.sonde.ui.marker"/>
		<persistent value="true"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="lowScore" name="Sonde Testability">
		<super type="org.sonde.ui.marker"/>
		<persistent value="true"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="automaton" name="Sonde Automaton">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="netlist" name="Sonde Netlist">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="scanRule" name="Sonde Scan Rule">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="suggestion" name="Sonde Suggestion">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="suspect" name="Sonde Suspect">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="runProblem" name="Sonde Run Problem">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="test" name="Sonde Test">
		<super type="org.sonde.ui.marker"/>
	</extension>
	<extension point="org.eclipse.ui.editors.annotationTypes">
		<type name="org.sonde.ui.lowScore" markerType="org.sonde.ui.lowScore" markerSeverity="0"/>
		<type name="org.sonde.ui.suggestion" markerType="org.sonde.ui.suggestion" markerSeverity="0"/>
		<type name="org.sonde.ui.suspect" markerType="org.sonde.ui.suspect" markerSeverity="1"/>
	</extension>
	<extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
		<specification annotationType="org.sonde.ui.lowScore" label="Low testability" icon="icons/low-score.svg" presentationLayer="3"
				colorPreferenceKey="sonde.lowScore.color" colorPreferenceValue="217,131,36"
				textPreferenceKey="sonde.lowScore.text" textPreferenceValue="true"
				textStylePreferenceKey="sonde.lowScore.style" textStylePreferenceValue="UNDERLINE"
				overviewRulerPreferenceKey="sonde.lowScore.overview" overviewRulerPreferenceValue="true"
				verticalRulerPreferenceKey="sonde.lowScore.ruler" verticalRulerPreferenceValue="true"/>
		<specification annotationType="org.sonde.ui.suggestion" label="Suggested assertions" icon="icons/suggestion.svg" presentationLayer="4"
				colorPreferenceKey="sonde.suggestion.color" colorPreferenceValue="47,129,214"
				textPreferenceKey="sonde.suggestion.text" textPreferenceValue="true"
				textStylePreferenceKey="sonde.suggestion.style" textStylePreferenceValue="UNDERLINE"
				overviewRulerPreferenceKey="sonde.suggestion.overview" overviewRulerPreferenceValue="true"
				verticalRulerPreferenceKey="sonde.suggestion.ruler" verticalRulerPreferenceValue="true"/>
		<specification annotationType="org.sonde.ui.suspect" label="Suspects" icon="icons/suspect.svg" presentationLayer="5"
				colorPreferenceKey="sonde.suspect.color" colorPreferenceValue="215,58,49"
				textPreferenceKey="sonde.suspect.text" textPreferenceValue="false"
				textStylePreferenceKey="sonde.suspect.style" textStylePreferenceValue="UNDERLINE"
				overviewRulerPreferenceKey="sonde.suspect.overview" overviewRulerPreferenceValue="true"
				verticalRulerPreferenceKey="sonde.suspect.ruler" verticalRulerPreferenceValue="true"/>
	</extension>
	<extension point="org.eclipse.ui.ide.markerResolution">
		<markerResolutionGenerator markerType="org.sonde.ui.problem" class="org.sonde.ui.build.QuickFixes"/>
		<markerResolutionGenerator markerType="org.sonde.ui.lowScore" class="org.sonde.ui.build.QuickFixes"/>
		<markerResolutionGenerator markerType="org.sonde.ui.automaton" class="org.sonde.ui.build.QuickFixes"/>
		<markerResolutionGenerator markerType="org.sonde.ui.scanRule" class="org.sonde.ui.build.QuickFixes"/>
		<markerResolutionGenerator markerType="org.sonde.ui.suggestion" class="org.sonde.ui.build.QuickFixes"/>
		<markerResolutionGenerator markerType="org.sonde.ui.suspect" class="org.sonde.ui.build.QuickFixes"/>
	</extension>

	<extension point="org.eclipse.debug.core.launchConfigurationTypes">
		<launchConfigurationType id="org.sonde.ui.testbench" name="Test Bench" modes="run" delegate="org.sonde.ui.run.TestbenchLaunch"/>
	</extension>
	<extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
		<launchConfigurationTypeImage id="org.sonde.ui.testbenchImage" configTypeID="org.sonde.ui.testbench" icon="icons/sonde.svg"/>
	</extension>
	<extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
		<launchConfigurationTabGroup id="org.sonde.ui.testbenchTabs" type="org.sonde.ui.testbench" class="org.sonde.ui.run.TestbenchTabs"
				description="Run a test bench, and diagnose it if it fails"/>
	</extension>
	<extension point="org.eclipse.debug.ui.launchShortcuts">
		<shortcut id="org.sonde.ui.runTestbench" label="Test Bench" modes="run" icon="icons/sonde.svg" class="org.sonde.ui.run.TestbenchShortcut">
			<configurationType id="org.sonde.ui.testbench"/>
			<contextualLaunch>
				<enablement>
					<with variable="selection">
						<count value="1"/>
						<iterate><reference definitionId="org.sonde.ui.isHdl"/></iterate>
					</with>
				</enablement>
			</contextualLaunch>
		</shortcut>
	</extension>

	<extension point="org.eclipse.ui.preferencePages">
		<page id="org.sonde.ui.preferences" name="Sonde" class="org.sonde.ui.settings.Preferences"/>
	</extension>
	<extension point="org.eclipse.ui.propertyPages">
		<page id="org.sonde.ui.projectPage" name="Sonde" class="org.sonde.ui.settings.ProjectPage">
			<enabledWhen>
				<adapt type="org.eclipse.core.resources.IProject">
					<test property="org.eclipse.core.resources.projectNature" value="org.sonde.ui.nature"/>
				</adapt>
			</enabledWhen>
		</page>
	</extension>
	<extension point="org.eclipse.ui.newWizards">
		<category id="org.sonde.ui.wizards" name="Sonde"/>
		<wizard id="org.sonde.ui.example" name="Sonde Example" category="org.sonde.ui.wizards" project="true" icon="icons/sonde.svg"
				class="org.sonde.ui.start.ExampleWizard" finalPerspective="org.sonde.ui.perspective">
			<description>A DCT with one faulty line, its test bench and its waveforms.</description>
		</wizard>
	</extension>

	<extension point="org.eclipse.ui.commands">
		<category id="org.sonde.ui.commands" name="Sonde"/>
		<command id="org.sonde.ui.diagnose" name="Diagnose with Waveform..." categoryId="org.sonde.ui.commands"
				description="Rank the lines that may have made a recorded run fail" defaultHandler="org.sonde.ui.run.DiagnoseWithWaveform"/>
		<command id="org.sonde.ui.addNature" name="Add Sonde Nature" categoryId="org.sonde.ui.commands"
				description="Analyse the selected projects' HDL on every build" defaultHandler="org.sonde.ui.build.NatureHandler"/>
		<command id="org.sonde.ui.removeNature" name="Remove Sonde Nature" categoryId="org.sonde.ui.commands"
				description="Stop analysing the selected projects" defaultHandler="org.sonde.ui.build.NatureHandler"/>
	</extension>
	<extension point="org.eclipse.ui.menus">
		<menuContribution locationURI="menu:org.eclipse.ui.run">
			<command commandId="org.sonde.ui.diagnose" icon="icons/suspect.svg" mnemonic="W"/>
		</menuContribution>
		<menuContribution locationURI="popup:org.eclipse.ui.navigator.ProjectExplorer#PopupMenu?after=additions">
			<command commandId="org.sonde.ui.diagnose" icon="icons/suspect.svg">
				<visibleWhen checkEnabled="false">
					<iterate ifEmpty="false">
						<adapt type="org.eclipse.core.resources.IResource">
							<test property="org.eclipse.core.resources.projectNature" value="org.sonde.ui.nature"/>
						</adapt>
					</iterate>
				</visibleWhen>
			</command>
		</menuContribution>
		<menuContribution locationURI="popup:org.eclipse.ui.projectConfigure?after=additions">
			<command commandId="org.sonde.ui.addNature">
				<visibleWhen checkEnabled="false">
					<iterate operator="or" ifEmpty="false">
						<adapt type="org.eclipse.core.resources.IProject">
							<test property="org.eclipse.core.resources.open"/>
							<not><test property="org.eclipse.core.resources.projectNature" value="org.sonde.ui.nature"/></not>
						</adapt>
					</iterate>
				</visibleWhen>
			</command>
			<command commandId="org.sonde.ui.removeNature">
				<visibleWhen checkEnabled="false">
					<iterate operator="or" ifEmpty="false">
						<adapt type="org.eclipse.core.resources.IProject">
							<test property="org.eclipse.core.resources.projectNature" value="org.sonde.ui.nature"/>
						</adapt>
					</iterate>
				</visibleWhen>
			</command>
		</menuContribution>
	</extension>
</plugin>
