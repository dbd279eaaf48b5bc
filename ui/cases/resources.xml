<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/cases">
    <file>customer-row.ui</file>
    <file>day-question.ui</file>
    <file>form.ui</file>
    <file>note-box.ui</file>
    <file>page.ui</file>
    <file>reason-form.ui</file>
    <file>related.ui</file>
    <file>report.ui</file>
    <file>search-list.ui</file>
    <file>section.ui</file>
  </gresource>
</gresources>
