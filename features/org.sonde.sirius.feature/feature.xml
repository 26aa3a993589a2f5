<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sonde.sirius.feature" label="Sonde viewpoint for Sirius" version="0.1.0.qualifier">
	<description>Sirius diagrams of the models that Sonde saves.</description>
	<plugin id="org.sonde.sirius" version="0.0.0"/>
</feature>
