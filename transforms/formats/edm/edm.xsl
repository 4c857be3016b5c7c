<?xml version="1.0" encoding="UTF-8"?>
<!-- EDM, as __init__.py flattens it. docs/formats/edm.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:import href="ese-fields.xsl"/>

  <xsl:template match="/">
    <records>
      <xsl:for-each select="*/object">
        <record key="{@about}">
          <xsl:apply-templates select="*"/>
          <other_identifier><xsl:value-of select="@about"/></other_identifier>
        </record>
      </xsl:for-each>
    </records>
  </xsl:template>
</xsl:stylesheet>
