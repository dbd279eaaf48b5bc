<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/cardholders">
    <file preprocess="xml-stripblanks">association-form.ui</file>
    <file preprocess="xml-stripblanks">associations-page.ui</file>
    <file preprocess="xml-stripblanks">card-blocking-form.ui</file>
    <file preprocess="xml-stripblanks">cardholders-section.ui</file>
    <file preprocess="xml-stripblanks">context-form.ui</file>
    <file preprocess="xml-stripblanks">funding-form.ui</file>
    <file preprocess="xml-stripblanks">holder-page.ui</file>
    <file preprocess="xml-stripblanks">issuers-page.ui</file>
    <file preprocess="xml-stripblanks">own-profile-form.ui</file>
    <file preprocess="xml-stripblanks">own-profile-page.ui</file>
    <file preprocess="xml-stripblanks">prepaid-account-row.ui</file>
    <file preprocess="xml-stripblanks">prepaid-accounts-page.ui</file>
    <file preprocess="xml-stripblanks">prepaid-card-row.ui</file>
    <file preprocess="xml-stripblanks">prepaid-cards-page.ui</file>
    <file preprocess="xml-stripblanks">row-list.ui</file>
    <file preprocess="xml-stripblanks">saved-card-form.ui</file>
    <file preprocess="xml-stripblanks">saved-card-row.ui</file>
    <file preprocess="xml-stripblanks">saved-cards-page.ui</file>
    <file preprocess="xml-stripblanks">transaction-total.ui</file>
    <file preprocess="xml-stripblanks">transactions-page.ui</file>
    <file preprocess="xml-stripblanks">unknown-funding.ui</file>
  </gresource>
</gresources>
