<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/accounts">
    <file>account-form.ui</file>
    <file>balance-form.ui</file>
    <file>contact-form.ui</file>
    <file>cycle-form.ui</file>
    <file>exemption-form.ui</file>
    <file>list.ui</file>
    <file>medium-form.ui</file>
    <file>method-form.ui</file>
    <file>page.ui</file>
    <file>party-form.ui</file>
    <file>plan-form.ui</file>
    <file>relationship-form.ui</file>
    <file>section.ui</file>
    <file>setting-form.ui</file>
  </gresource>
</gresources>
