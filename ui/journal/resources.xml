<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/journal">
    <file>detail.ui</file>
    <file>section.ui</file>
    <file>verify-dialog.ui</file>
    <file>views-page.ui</file>
  </gresource>
</gresources>
