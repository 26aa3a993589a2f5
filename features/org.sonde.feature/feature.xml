<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sonde.feature" label="Sonde" version="0.1.0.qualifier">
	<description>Says what is hard to test in a hardware design, and which line made a simulation fail.</description>
	<plugin id="org.sonde.core" version="0.0.0"/>
	<plugin id="org.sonde.model" version="0.0.0"/>
	<plugin id="org.sonde.rtl" version="0.0.0"/>
	<plugin id="org.sonde.syntax" version="0.0.0"/>
	<plugin id="org.sonde.verilog" version="0.0.0"/>
	<plugin id="org.sonde.simulation" version="0.0.0"/>
	<plugin id="org.sonde.analysis" version="0.0.0"/>
	<plugin id="org.sonde.diagnosis" version="0.0.0"/>
	<plugin id="org.sonde.vhdl" version="0.0.0"/>
	<plugin id="org.sonde.gate" version="0.0.0"/>
	<plugin id="org.sonde.memory" version="0.0.0"/>
	<plugin id="org.sonde.diagram" version="0.0.0"/>
	<plugin id="org.sonde.workspace" version="0.0.0"/>
	<plugin id="org.sonde.ide" version="0.0.0"/>
	<plugin id="org.sonde.ui" version="0.0.0"/>
	<plugin id="org.sonde.ui.views" version="0.0.0"/>
</feature>
