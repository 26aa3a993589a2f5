<?xml version="1.0" encoding="UTF-8"?>
<project>
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.sonde</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
	<artifactId>org.sonde.vhdl</artifactId>
	<packaging>eclipse-plugin</packaging>
	<properties>
		<workflow>src/org/sonde/vhdl/GenerateVhdl.mwe2</workflow>
	</properties>
	<build>
		<plugins>
			<plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId></plugin>
		</plugins>
	</build>
</project>
