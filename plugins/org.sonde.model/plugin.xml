<?xml version="1.0" encoding="UTF-8"?>
<plugin>
	<extension point="org.eclipse.emf.ecore.generated_package">
		<package uri="urn:sonde:model" class="org.sonde.model.ModelPackage" genModel="model/sonde.genmodel"/>
	</extension>
</plugin>
