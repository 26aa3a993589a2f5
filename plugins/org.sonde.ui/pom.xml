<?xml version="1.0" encoding="UTF-8"?>
<project>
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.sonde</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
	<artifactId>org.sonde.ui</artifactId>
	<packaging>eclipse-plugin</packaging>
	<build>
		<resources>
			<!-- The wizard's example. -->
			<resource>
				<directory>../../examples/dct</directory>
				<targetPath>examples/dct</targetPath>
				<excludes><exclude>.*</exclude><exclude>.*/**</exclude></excludes>
			</resource>
		</resources>
	</build>
</project>
