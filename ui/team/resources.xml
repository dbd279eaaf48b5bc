<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/team">
    <file>banner.ui</file>
    <file>dialog.ui</file>
    <file>member-button.ui</file>
    <file>member-form.ui</file>
    <file>member-list.ui</file>
    <file>member-row.ui</file>
    <file>policy-form.ui</file>
    <file>sign-in.ui</file>
    <file>trial.ui</file>
  </gresource>
</gresources>
