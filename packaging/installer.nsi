; The installer, for one user and without administrator rights. Run freeze.py first.
; Silent: Upwell-VERSION-setup.exe /S [/D=folder], and uninstall.exe /S.

!ifdef AMD64  ; NSIS for Windows builds 32-bit installers only, and Wine without its 32-bit half cannot run those.
  Target amd64-unicode
!else
  Unicode true
!endif

!include "..\build\freeze\version.nsh"
!include LogicLib.nsh
!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Upwell"
!define CLASSES "Software\Classes"
!define WINDOW "$INSTDIR\upwell-window.exe"

Name "Upwell ${VERSION}"
OutFile "..\dist\Upwell-${VERSION}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\Upwell"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

VIProductVersion "${VERSION}.0"
VIAddVersionKey "ProductName" "Upwell"
VIAddVersionKey "ProductVersion" "${VERSION}"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "FileDescription" "Upwell installer"
VIAddVersionKey "LegalCopyright" "The Upwell developers"

!define MUI_ICON "..\build\freeze\upwell.ico"
!define MUI_UNICON "..\build\freeze\upwell.ico"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; A running program cannot be opened for writing.
!macro RefuseWhileRunning PROGRAM
  ${If} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${If} ${Errors}
      MessageBox MB_ICONSTOP "Upwell is running. Close it, and try again." /SD IDOK
      SetErrorLevel 2
      Abort
    ${EndIf}
    FileClose $0
  ${EndIf}
!macroend

; Only Upwell's own files go, since the user may keep others in the folder.
!macro RemoveProgram
  !insertmacro RefuseWhileRunning "upwell.exe"
  !insertmacro RefuseWhileRunning "upwell-window.exe"
  ${If} ${FileExists} "${WINDOW}"
    RMDir /r "$INSTDIR\_internal"
  ${EndIf}
  Delete "$INSTDIR\upwell.exe"
  Delete "${WINDOW}"
  Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "..\dist\Upwell\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath "$DOCUMENTS"  ; The folder that the shortcuts start in.
  CreateShortcut "$SMPROGRAMS\Upwell.lnk" "${WINDOW}"
  CreateShortcut "$SMPROGRAMS\Upwell command prompt.lnk" "$SYSDIR\cmd.exe" '/K set "PATH=$INSTDIR;%PATH%"' "${WINDOW}"

  WriteRegStr HKCU "${CLASSES}\.upwell" "" "Upwell.Project"
  WriteRegStr HKCU "${CLASSES}\Upwell.Project" "" "Upwell project"
  WriteRegStr HKCU "${CLASSES}\Upwell.Project\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "${CLASSES}\Upwell.Project\shell\open\command" "" '"${WINDOW}" "%1"'

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "Upwell"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "${WINDOW}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
  !insertmacro TellExplorer
SectionEnd

; The user's own folder under %LOCALAPPDATA%\Upwell stays: it may hold work that was recovered after a crash.
Section "Uninstall"
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Upwell.lnk"
  Delete "$SMPROGRAMS\Upwell command prompt.lnk"
  ReadRegStr $0 HKCU "${CLASSES}\.upwell" ""
  ${If} $0 == "Upwell.Project"
    DeleteRegKey HKCU "${CLASSES}\.upwell"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\Upwell.Project"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro TellExplorer
SectionEnd
