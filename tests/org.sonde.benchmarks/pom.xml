<?xml version="1.0" encoding="UTF-8"?>
<project>
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.sonde</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
	<artifactId>org.sonde.benchmarks</artifactId>
	<description>One class for each benchmark. The build only compiles them; they are run by hand, on public designs.</description>
	<dependencies>
		<dependency><groupId>org.sonde</groupId><artifactId>org.sonde.commandline</artifactId><version>${project.version}</version></dependency>
	</dependencies>
	<build>
		<sourceDirectory>src</sourceDirectory>
		<resources>
			<resource><directory>src</directory><excludes><exclude>**/*.java</exclude></excludes></resource>
		</resources>
		<plugins>
			<plugin>
				<artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
				<configuration>
					<release>17</release>
					<proc>none</proc>
					<showWarnings>true</showWarnings>
					<failOnWarning>true</failOnWarning>
					<!-- The two that are off only complain about the libraries' own jars. -->
					<compilerArgs><arg>-Xlint:all,-classfile,-path</arg></compilerArgs>
				</configuration>
			</plugin>
			<plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
			<plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
		</plugins>
	</build>
</project>
