<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <group id="modules" xml:base="imports/">
    <uri name="http://purl.obolibrary.org/obo/brew/imports/crop_import.owl" uri="crops.obo"/>
  </group>
</catalog>
