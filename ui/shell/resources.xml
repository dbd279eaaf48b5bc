<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/shell">
    <file>preferences.ui</file>
    <file>profile-form.ui</file>
    <file>profile-menu.ui</file>
    <file>second-window.ui</file>
    <file>shortcuts.ui</file>
    <file>sidebar.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
  </gresource>
</gresources>
