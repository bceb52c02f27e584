<?xml version="1.0" encoding="UTF-8"?>
<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://purl.obolibrary.org/obo/brew/imports/crop_import.obo" uri="imports/crop_import.obo"/>
</catalog>
