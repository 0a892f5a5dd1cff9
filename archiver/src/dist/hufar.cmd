@echo off
rem Starts hufar as bin\hufar.cmd of a distribution. JAVA_HOME picks the JVM, and HUFAR_OPTS adds JVM flags.
setlocal DisableDelayedExpansion

set "HUFAR_JAR=%~dp0..\lib\hufar.jar"
if not exist "%HUFAR_JAR%" goto noJar

set "HUFAR_JAVA="
for %%j in (java.exe) do set "HUFAR_JAVA=%%~$PATH:j"
if defined JAVA_HOME set "HUFAR_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%HUFAR_JAVA%" goto noJava

rem Standard output may carry an archive, so the JVM's own messages must stay off it.
"%HUFAR_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr %HUFAR_OPTS% -jar "%HUFAR_JAR%" %*
exit /b %ERRORLEVEL%

:noJar
>&2 echo hufar: "%HUFAR_JAR%" is missing
exit /b 4

:noJava
>&2 echo hufar: no java.exe found; install Java 17 or later, or correct JAVA_HOME
exit /b 4
