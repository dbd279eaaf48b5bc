<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/letters">
    <file>form.ui</file>
  </gresource>
</gresources>
