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
		<content-type id="org.sonde.ui.verilog" name="Verilog" base-type="org.eclipse.core.runtime.text" file-extensions="v,vh,sv,svh"/>
		<content-type id="org.sonde.ui.projectFile" name="Sonde project file" base-type="org.eclipse.core.runtime.text" file-names="sonde.json"/>
	</extension>
	<extension point="org.eclipse.ui.editors">
		<editorContentTypeBinding contentTypeId="org.sonde.ui.verilog" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
		<editorContentTypeBinding contentTypeId="org.sonde.ui.projectFile" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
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
		<persistent value="true"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="problem" name="Sonde Problem">
		<super type="org.sonde.ui.marker"/>
		<persistent value="true"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="lowScore" name="Sonde Testability">
		<super type="org.sonde.ui.marker"/>
		<persistent value="true"/>
	</extension>

	<extension point="org.eclipse.ui.commands">
		<category id="org.sonde.ui.commands" name="Sonde"/>
		<command id="org.sonde.ui.addNature" name="Add Sonde Nature" categoryId="org.sonde.ui.commands"
				description="Analyse the selected projects' HDL on every build" defaultHandler="org.sonde.ui.build.NatureHandler"/>
		<command id="org.sonde.ui.removeNature" name="Remove Sonde Nature" categoryId="org.sonde.ui.commands"
				description="Stop analysing the selected projects" defaultHandler="org.sonde.ui.build.NatureHandler"/>
	</extension>
	<extension point="org.eclipse.ui.menus">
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
