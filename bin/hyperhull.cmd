@echo off
rem Starts Hyperhull from an unpacked distribution on a JDK 25: HYPERHULL_JAVA_HOME, JAVA_HOME or the PATH.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if defined HYPERHULL_JAVA_HOME set "JAVA=%HYPERHULL_JAVA_HOME%\bin\java"
set "MAJOR=0"
for /f "tokens=2 delims=.- " %%v in ('call "%JAVA%" --version 2^>nul ^| findstr /r /c:"^[a-z]* [0-9]"') do set "MAJOR=%%v"
if %MAJOR% lss 25 (
  echo hyperhull: no JDK 25 or newer was found; install one, or point JAVA_HOME or HYPERHULL_JAVA_HOME at it. 1>&2
  exit /b 3
)
"%JAVA%" --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -XX:MaxRAMPercentage=70 %HYPERHULL_OPTS% -cp "%~dp0..\lib\*" dev.hyperhull.cli.Main %*
exit /b %ERRORLEVEL%
