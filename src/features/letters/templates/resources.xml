<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/comptoir/Comptoir/templates">
    <file>acknowledgement.en.txt</file>
    <file>acknowledgement.es.txt</file>
    <file>acknowledgement.fr.txt</file>
    <file>final-reply.en.txt</file>
    <file>final-reply.es.txt</file>
    <file>final-reply.fr.txt</file>
    <file>holding-reply.en.txt</file>
    <file>holding-reply.es.txt</file>
    <file>holding-reply.fr.txt</file>
    <file>payment-confirmation.en.txt</file>
    <file>payment-confirmation.es.txt</file>
    <file>payment-confirmation.fr.txt</file>
    <file>payment-failure.en.txt</file>
    <file>payment-failure.es.txt</file>
    <file>payment-failure.fr.txt</file>
  </gresource>
</gresources>
