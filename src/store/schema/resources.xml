<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/schema">
    <file>desk-1.sql</file>
    <file>desk-2.sql</file>
    <file>desk-3.sql</file>
    <file>desk-4.sql</file>
    <file>desk-5-card-numbers.sql</file>
    <file>desk-5-close.sql</file>
    <file>desk-5-customers.sql</file>
    <file>desk-5-journal.sql</file>
    <file>desk-5-open.sql</file>
    <file>library-1.sql</file>
    <file>library-2-close.sql</file>
    <file>library-2-open.sql</file>
    <file>library-2.sql</file>
    <file>shared-1-customers.sql</file>
    <file>shared-1-journal.sql</file>
    <file>shared-1-payments.sql</file>
    <file>shared-1-services.sql</file>
  </gresource>
</gresources>
