<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/today">
    <file>card.ui</file>
    <file>line-actions.ui</file>
    <file>queue-bar.ui</file>
    <file>section.ui</file>
  </gresource>
</gresources>
