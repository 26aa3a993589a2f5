<?xml version="1.0" encoding="UTF-8"?>
<plugin>
	<extension point="org.eclipse.ui.views">
		<category id="org.sonde.ui.views" name="Sonde"/>
		<view id="org.sonde.ui.views.hierarchy" name="Hierarchy" category="org.sonde.ui.views" icon="icons/hierarchy.svg" class="org.sonde.ui.views.HierarchyView"/>
		<view id="org.sonde.ui.views.testability" name="Testability" category="org.sonde.ui.views" icon="icons/testability.svg" class="org.sonde.ui.views.TestabilityView"/>
		<view id="org.sonde.ui.views.assertions" name="Assertions" category="org.sonde.ui.views" icon="icons/assertions.svg" class="org.sonde.ui.views.AssertionsView"/>
		<view id="org.sonde.ui.views.tests" name="Tests" category="org.sonde.ui.views" icon="icons/tests.svg" class="org.sonde.ui.views.TestsView"/>
		<view id="org.sonde.ui.views.diagnosis" name="Diagnosis" category="org.sonde.ui.views" icon="icons/diagnosis.svg" class="org.sonde.ui.views.DiagnosisView"/>
		<view id="org.sonde.ui.views.matrix" name="TAB Matrix" category="org.sonde.ui.views" icon="icons/matrix.svg" class="org.sonde.ui.views.MatrixView"/>
		<view id="org.sonde.ui.views.graph" name="Graph" category="org.sonde.ui.views" icon="icons/graph.svg" class="org.sonde.ui.views.GraphView"/>
		<view id="org.sonde.ui.views.automata" name="Automata" category="org.sonde.ui.views" icon="icons/automata.svg" class="org.sonde.ui.views.AutomataView"/>
		<view id="org.sonde.ui.views.memory" name="Memory" category="org.sonde.ui.views" icon="icons/memory.svg" class="org.sonde.ui.views.MemoryView"/>
	</extension>
</plugin>
