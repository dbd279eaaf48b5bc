<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/statements">
    <file preprocess="xml-stripblanks">movement-pane.ui</file>
    <file preprocess="xml-stripblanks">statement-exporter.ui</file>
    <file preprocess="xml-stripblanks">statement-view.ui</file>
    <file preprocess="xml-stripblanks">statement-viewer.ui</file>
  </gresource>
</gresources>
