<?xml version="1.0" encoding="UTF-8"?>
<!-- RDF, as __init__.py flattens it. docs/formats/rdf.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:import href="dublin-core.xsl"/>

  <xsl:template match="/">
    <records>
      <xsl:for-each select="*/*"><record><xsl:apply-templates select="*"/></record></xsl:for-each>
    </records>
  </xsl:template>

  <xsl:template match="@kind | @born | @died | @latitude | @longitude" mode="qualifier"><xsl:copy/></xsl:template>
</xsl:stylesheet>
