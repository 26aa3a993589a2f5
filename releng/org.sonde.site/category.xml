<?xml version="1.0" encoding="UTF-8"?>
<site>
	<feature id="org.sonde.feature"><category name="sonde"/></feature>
	<feature id="org.sonde.sirius.feature"><category name="sonde"/></feature>
	<category-def name="sonde" label="Sonde"/>
</site>
