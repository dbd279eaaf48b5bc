<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/users">
    <file>accounts-tab.ui</file>
    <file>action-form.ui</file>
    <file>activity-tab.ui</file>
    <file>bank-accounts.ui</file>
    <file>customer-history.ui</file>
    <file>detail.ui</file>
    <file>dossier-dialog.ui</file>
    <file>form.ui</file>
    <file>link-form.ui</file>
    <file>linked-accounts.ui</file>
    <file>linked-holder.ui</file>
    <file>month-stepper.ui</file>
    <file>note-form.ui</file>
    <file>notices.ui</file>
    <file>profile-tab.ui</file>
    <file>saved-filters.ui</file>
    <file>section.ui</file>
    <file>statement-saver.ui</file>
    <file>statements-tab.ui</file>
  </gresource>
</gresources>
