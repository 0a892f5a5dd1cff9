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
set "HUFAR_EXIT=%ERRORLEVEL%"
if not "%HUFAR_EXIT%"=="1" exit /b %HUFAR_EXIT%

rem A JVM that cannot start exits 1, as hufar does when it is done but has warnings. Only a trial tells the two apart.
"%HUFAR_JAVA%" -Xlog:disable %HUFAR_OPTS% -jar "%HUFAR_JAR%" --version <nul >nul 2>&1
if "%ERRORLEVEL%"=="0" exit /b 1
>&2 echo hufar: Java cannot start; check that it is Java 17 or later, and check HUFAR_OPTS and Java's own option variables
exit /b 4

:noJar
>&2 echo hufar: "%HUFAR_JAR%" is missing
exit /b 4

:noJava
>&2 echo hufar: no java.exe found; install Java 17 or later, or correct JAVA_HOME
exit /b 4
