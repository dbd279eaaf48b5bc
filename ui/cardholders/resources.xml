<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/cardholders">
    <file>card-blocking-form.ui</file>
  </gresource>
</gresources>
