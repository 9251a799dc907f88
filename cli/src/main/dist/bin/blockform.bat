@echo off
rem Starts Blockform.
rem   JAVA_HOME            the Java to use, 17 or later; by default the one on the PATH
rem   BLOCKFORM_OPTS       options for Java, such as -Xmx8g; they follow those in JAVA_OPTS
rem   BLOCKFORM_CLASSPATH  jars with further backends
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --enable-native-access=ALL-UNNAMED --version >nul 2>&1 <nul
if errorlevel 1 (
  echo blockform: Java 17 or later was not found; install it, or set JAVA_HOME 1>&2
  exit /b 3
)

set "JARS=%~dp0..\lib\*"
if defined BLOCKFORM_CLASSPATH set "JARS=%JARS%;%BLOCKFORM_CLASSPATH%"

rem The reports are UTF-8. Without the redirections, chcp would swallow piped input.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "CODE_PAGE=%%p"
chcp 65001 >nul <nul
"%JAVA%" -XX:+UseSerialGC -Xmn96m -XX:PretenureSizeThreshold=16m -XX:MaxRAMPercentage=80 ^
  -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr ^
  --enable-native-access=ALL-UNNAMED -Djdk.console=java.base ^
  %JAVA_OPTS% %BLOCKFORM_OPTS% -cp "%JARS%" org.blockform.cli.Main %*
set "STATUS=%ERRORLEVEL%"
chcp %CODE_PAGE% >nul <nul
exit /b %STATUS%
