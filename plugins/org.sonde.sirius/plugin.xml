<?xml version="1.0" encoding="UTF-8"?>
<plugin>
	<!-- Sirius makes an object of this class, which starts the bundle. Without Sirius, nothing reads this. -->
	<extension point="org.eclipse.sirius.componentization">
		<component id="org.sonde.sirius" name="Sonde" class="org.sonde.sirius.Registration"/>
	</extension>
</plugin>
