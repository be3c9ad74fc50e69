@echo off
rem The command line of the installed app, which runs on the Node inside Electron. Add this folder to your PATH.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Rhob.exe" "%~dp0..\app\bin\rhob.js" %*
exit /b %errorlevel%
