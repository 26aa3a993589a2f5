<?xml version="1.0" encoding="UTF-8"?>
<project>
	<modelVersion>4.0.0</modelVersion>
	<parent><groupId>org.sonde</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
	<artifactId>org.sonde.install.tests</artifactId>
	<packaging>eclipse-test-plugin</packaging>
	<description>Runs in the Eclipse that org.sonde.install makes. It requires no bundle of Sonde, so it cannot bring one in.</description>
	<dependencies>
		<dependency><groupId>org.sonde</groupId><artifactId>org.sonde.install</artifactId><version>${project.version}</version><type>pom</type><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
	</dependencies>
	<properties>
		<!-- Tycho publishes this test to the wrong place if a URL must escape the path, so "./test" then gives another. -->
		<sonde.install.tests.directory>${project.basedir}/target</sonde.install.tests.directory>
	</properties>
	<build>
		<directory>${sonde.install.tests.directory}</directory>
		<plugins>
			<plugin>
				<groupId>org.eclipse.tycho</groupId><artifactId>tycho-surefire-plugin</artifactId><version>${tycho.version}</version>
				<configuration>
					<testRuntime>p2Installed</testRuntime>
					<work>${project.basedir}/../org.sonde.install/target/eclipse</work>
					<useUIHarness>true</useUIHarness>
					<useUIThread>false</useUIThread>
					<systemProperties><sonde.root>${maven.multiModuleProjectDirectory}</sonde.root></systemProperties>
					<forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
				</configuration>
			</plugin>
		</plugins>
	</build>
</project>
