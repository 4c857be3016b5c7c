<?xml version="1.0" encoding="UTF-8"?>
<!--
  A picture file, or a folder of them. <pictureFile> holds <xmp>, <iim>, <exif> and <text> as they
  were found, and then <fields>, where caption.py has put what is read under the names of the draft.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:template match="/*[fields]">
    <record key="{fields/@key}">
      <xsl:apply-templates select="fields/*"/>
      <xsl:apply-templates select="xmp | iim | exif | text"/>
    </record>
  </xsl:template>

  <xsl:template match="fields/*">
    <xsl:element name="{local-name()}">
      <xsl:copy-of select="@* | text()"/>
    </xsl:element>
  </xsl:template>

  <!-- Nothing else is published. A stylesheet that imports this one can match these. -->
  <xsl:template match="xmp | iim | exif | text"/>

</xsl:stylesheet>
