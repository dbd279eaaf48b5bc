<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir">
    <file>style.css</file>
    <file>high-contrast.css</file>
  </gresource>
  <gresource prefix="/org/comptoir/Comptoir/icons/scalable/apps">
    <file>org.comptoir.Comptoir.svg</file>
    <file>org.comptoir.Comptoir-symbolic.svg</file>
    <file alias="comptoir-accounts-symbolic.svg">icons/comptoir-accounts-symbolic.svg</file>
    <file alias="comptoir-cardholders-symbolic.svg">icons/comptoir-cardholders-symbolic.svg</file>
    <file alias="comptoir-cases-symbolic.svg">icons/comptoir-cases-symbolic.svg</file>
    <file alias="comptoir-columns-symbolic.svg">icons/comptoir-columns-symbolic.svg</file>
    <file alias="comptoir-list-pane-symbolic.svg">icons/comptoir-list-pane-symbolic.svg</file>
    <file alias="comptoir-journal-symbolic.svg">icons/comptoir-journal-symbolic.svg</file>
    <file alias="comptoir-payments-symbolic.svg">icons/comptoir-payments-symbolic.svg</file>
    <file alias="comptoir-reconciliation-symbolic.svg">icons/comptoir-reconciliation-symbolic.svg</file>
    <file alias="comptoir-statements-symbolic.svg">icons/comptoir-statements-symbolic.svg</file>
    <file alias="comptoir-today-symbolic.svg">icons/comptoir-today-symbolic.svg</file>
    <file alias="comptoir-users-symbolic.svg">icons/comptoir-users-symbolic.svg</file>
  </gresource>
</gresources>
