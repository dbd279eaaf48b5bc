<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/statements">
    <file preprocess="xml-stripblanks">account-name-form.ui</file>
    <file preprocess="xml-stripblanks">balance-chart.ui</file>
    <file preprocess="xml-stripblanks">bank-statement-pane.ui</file>
    <file preprocess="xml-stripblanks">bank-statements-page.ui</file>
    <file preprocess="xml-stripblanks">bank-table-dialog.ui</file>
    <file preprocess="xml-stripblanks">import-bar.ui</file>
    <file preprocess="xml-stripblanks">import-line.ui</file>
    <file preprocess="xml-stripblanks">library-accounts-page.ui</file>
    <file preprocess="xml-stripblanks">library-conflict-dialog.ui</file>
    <file preprocess="xml-stripblanks">library-files-page.ui</file>
    <file preprocess="xml-stripblanks">library-search-page.ui</file>
    <file preprocess="xml-stripblanks">movement-pane.ui</file>
    <file>states-bar.ui</file>
    <file preprocess="xml-stripblanks">part-list.ui</file>
    <file preprocess="xml-stripblanks">statement-banner.ui</file>
    <file preprocess="xml-stripblanks">statement-exporter.ui</file>
    <file preprocess="xml-stripblanks">statement-movements.ui</file>
    <file preprocess="xml-stripblanks">statement-view.ui</file>
    <file preprocess="xml-stripblanks">statement-viewer.ui</file>
    <file preprocess="xml-stripblanks">statements-section.ui</file>
    <file preprocess="xml-stripblanks">sync-bar.ui</file>
    <file preprocess="xml-stripblanks">sync-form.ui</file>
  </gresource>
</gresources>
