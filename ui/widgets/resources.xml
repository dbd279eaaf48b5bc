<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/widgets">
    <file>error-details.ui</file>
    <file>export-button.ui</file>
    <file>form-row.ui</file>
    <file>form.ui</file>
    <file>panel.ui</file>
    <file>period-form.ui</file>
    <file>progress-dialog.ui</file>
    <file>record-list.ui</file>
    <file>record-picker.ui</file>
    <file>subrecord-row.ui</file>
  </gresource>
</gresources>
