<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/search">
    <file>button.ui</file>
    <file>palette.ui</file>
  </gresource>
</gresources>
