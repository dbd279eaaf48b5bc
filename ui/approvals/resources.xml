<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/approvals">
    <file>dialog.ui</file>
  </gresource>
</gresources>
