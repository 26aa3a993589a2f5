<?xml version="1.0" encoding="UTF-8"?>
<site>
	<feature id="org.sonde.feature"><category name="sonde"/></feature>
	<category-def name="sonde" label="Sonde"/>
</site>
