<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
	<id>commandline</id>
	<formats><format>zip</format></formats>
	<files>
		<file><source>../org.sonde.commandline/target/sonde.jar</source><outputDirectory>lib</outputDirectory></file>
		<file><source>lib/java.sh</source><outputDirectory>lib</outputDirectory><lineEnding>unix</lineEnding></file>
		<file><source>sonde</source><outputDirectory>.</outputDirectory><fileMode>0755</fileMode><lineEnding>unix</lineEnding></file>
		<file><source>sonde.cmd</source><outputDirectory>.</outputDirectory><lineEnding>windows</lineEnding></file>
		<file><source>../../README.md</source><outputDirectory>.</outputDirectory></file>
	</files>
	<fileSets>
		<fileSet><directory>../../docs</directory><outputDirectory>docs</outputDirectory></fileSet>
		<fileSet><directory>../../examples</directory><outputDirectory>examples</outputDirectory><excludes><exclude>*/.project</exclude><exclude>*/.settings/**</exclude></excludes></fileSet>
	</fileSets>
</assembly>
