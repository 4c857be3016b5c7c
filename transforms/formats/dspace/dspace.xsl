<?xml version="1.0" encoding="UTF-8"?>
<!-- DSpace, as __init__.py readies it. docs/formats/dspace.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1" xmlns:local="urn:lysbord:dublin-core"
                exclude-result-prefixes="local">
  <xsl:import href="dublin-core.xsl"/>

  <xsl:template match="/">
    <record>
      <xsl:apply-templates select="*/*[not(self::element)]"/>
      <xsl:apply-templates select="*/element"/>
      <xsl:if test="*/@withdrawn[. != 'n' and . != 'false']"><rights restricted="yes" scope="record"/></xsl:if>
    </record>
  </xsl:template>

  <xsl:template match="local:unmapped"><unmapped name="{@name}"><xsl:value-of select="."/></unmapped></xsl:template>
  <xsl:template match="local:classification"><classification><xsl:value-of select="."/></classification></xsl:template>

  <!-- An embargo field stays after its day has passed, but only DSpace's own status can tell. -->
  <xsl:template match="local:embargo">
    <xsl:if test="not(../element[@name = 'others']/element[@name = 'access-status']/field[@name = 'value'] = 'open.access'
                      or contains(' no No none None false 0 ', concat(' ', ., ' ')))">
      <rights restricted="yes" scope="image"/>
    </xsl:if>
    <admin_note><xsl:value-of select="concat(@name, ': ', .)"/></admin_note>
  </xsl:template>

  <!-- The repository's contact address, and the depositor's agreement. -->
  <xsl:template match="element"/>

  <xsl:template match="element[@name = 'others']">
    <xsl:if test="element[@name = 'access-status']/field[@name = 'value'][. = 'embargo' or . = 'restricted']">
      <rights restricted="yes" scope="image"/>
    </xsl:if>
    <xsl:for-each select="field[@name = 'handle'][normalize-space()]">
      <other_identifier><xsl:value-of select="."/></other_identifier>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="element[@name = 'bundles']">
    <xsl:variable name="files" select="element/element[@name = 'bitstreams']/element"/>
    <xsl:variable name="originals" select="$files[../../field[@name = 'name'] = 'ORIGINAL']"/>
    <!-- A thumbnail is often left readable when its original is closed. -->
    <xsl:if test="$originals[element[@name = 'resourcePolicies']
                  [not(element[field[@name = 'group'] = 'Anonymous'][not(field[@name = 'start-date'][normalize-space()])])]]">
      <rights restricted="yes" scope="image"/>
    </xsl:if>
    <xsl:for-each select="$files[starts-with(field[@name = 'format'], 'image/')][starts-with(field[@name = 'url'], 'http')]">
      <xsl:variable name="bundle" select="../../field[@name = 'name']"/>
      <xsl:choose>
        <xsl:when test="$bundle = 'ORIGINAL' or $bundle = 'BRANDED_PREVIEW'">
          <image kind="full"><xsl:value-of select="field[@name = 'url']"/></image>
        </xsl:when>
        <xsl:when test="$bundle = 'THUMBNAIL'">
          <image kind="thumbnail"><xsl:value-of select="field[@name = 'url']"/></image>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
