<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/freeze">
    <file>bar.ui</file>
    <file>closure.ui</file>
    <file>form.ui</file>
    <file>result.ui</file>
  </gresource>
</gresources>
