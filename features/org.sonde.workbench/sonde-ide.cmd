@echo off
rem Starts Sonde's workbench, with a folder as a project if one is given.
rem SONDE_JAVA_OPTIONS holds extra options for the JVM. SONDE_WORKSPACE is the folder in which the workbench keeps its state.
setlocal
set "SONDE_JAVA=javaw"
if defined JAVA_HOME set "SONDE_JAVA=%JAVA_HOME%\bin\javaw"
if not defined SONDE_WORKSPACE set "SONDE_WORKSPACE=%LOCALAPPDATA%\sonde\workspace"
set "SONDE_FOLDER="
if not "%~1"=="" set "SONDE_FOLDER=%~f1\."
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "SONDE_LAUNCHER=%%~fj"
start "" "%SONDE_JAVA%" -XX:+UseG1GC -XX:MaxGCPauseMillis=30 -XX:MaxRAMPercentage=50 %SONDE_JAVA_OPTIONS% "-Dsonde.open=%SONDE_FOLDER%" -jar "%SONDE_LAUNCHER%" -name Sonde -nosplash -data "%SONDE_WORKSPACE%"
