<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/payments">
    <file>answer-form.ui</file>
    <file>detail.ui</file>
    <file>look-up-form.ui</file>
    <file>order-form.ui</file>
    <file>review-form.ui</file>
    <file>section.ui</file>
  </gresource>
</gresources>
