<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/reconciliation">
    <file>safeguarding-page.ui</file>
    <file>safeguarding-result.ui</file>
    <file>book-dialog.ui</file>
    <file>books-page.ui</file>
    <file>section.ui</file>
  </gresource>
</gresources>
