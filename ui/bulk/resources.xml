<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/bulk">
    <file>import-dialog.ui</file>
    <file>import-editor.ui</file>
    <file>import-mapping.ui</file>
    <file>selection-bar.ui</file>
    <file>status-dialog.ui</file>
  </gresource>
</gresources>
