@echo off
rem Starts Sonde's command line. SONDE_JAVA_OPTIONS holds extra options for the JVM, such as -Xmx8g.
setlocal
set "SONDE_JAVA=java"
if defined JAVA_HOME set "SONDE_JAVA=%JAVA_HOME%\bin\java"
"%SONDE_JAVA%" -XX:+UseSerialGC -Xmn128m -XX:MaxRAMPercentage=75 -Xlog:disable %SONDE_JAVA_OPTIONS% -jar "%~dp0lib\sonde.jar" %*
exit /b %ERRORLEVEL%
