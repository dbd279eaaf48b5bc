<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/reconciliation">
    <file>category-form.ui</file>
    <file>month-end-page.ui</file>
    <file>postings.ui</file>
    <file>rule-form.ui</file>
    <file>rules-page.ui</file>
    <file>book-dialog.ui</file>
    <file>books-page.ui</file>
    <file>section.ui</file>
    <file>workbench-bar.ui</file>
    <file>workbench-detail.ui</file>
    <file>workbench-filter.ui</file>
    <file>workbench.ui</file>
    <file>settings-form.ui</file>
  </gresource>
</gresources>
