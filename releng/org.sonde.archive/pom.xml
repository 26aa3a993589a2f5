<?xml version="1.0" encoding="UTF-8"?>
<project>
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.sonde</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
	<artifactId>org.sonde.archive</artifactId>
	<packaging>pom</packaging>
	<description>The command line with its launchers, manual and examples. It needs only Java.</description>
	<dependencies>
		<dependency><groupId>org.sonde</groupId><artifactId>org.sonde.commandline</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
	</dependencies>
	<build>
		<finalName>sonde</finalName>
		<plugins>
			<plugin>
				<artifactId>maven-assembly-plugin</artifactId><version>3.7.1</version>
				<executions>
					<execution><phase>package</phase><goals><goal>single</goal></goals></execution>
				</executions>
				<configuration>
					<descriptors><descriptor>contents.xml</descriptor></descriptors>
					<appendAssemblyId>false</appendAssemblyId>
					<attach>false</attach>
				</configuration>
			</plugin>
		</plugins>
	</build>
</project>
