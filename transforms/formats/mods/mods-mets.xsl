<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS inside METS. docs/formats/mods.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:import href="mods.xsl"/>

  <xsl:key name="file" match="file" use="@ID"/>
  <xsl:key name="titled" match="dmdSec[.//mods/titleInfo]" use="@ID"/>
  <xsl:key name="pointer" match="fptr | area" use="@FILEID"/>

  <!-- A MODS that holds nothing but conditions of use describes no picture. -->
  <xsl:variable name="descriptions" select="/mets/dmdSec[.//mods/*[not(self::accessCondition or self::recordInfo)]]"/>
  <xsl:variable name="top" select="(/mets/structMap//div[@DMDID])[1]"/>
  <xsl:variable name="stated" select="$descriptions[contains(concat(' ', $top/@DMDID, ' '), concat(' ', @ID, ' '))]"/>
  <xsl:variable name="main" select="($stated | $descriptions[not($stated)] | /mets/dmdSec[not($descriptions)][.//mods])[1]"/>
  <xsl:variable name="parts" select="$top//div[key('titled', @DMDID)/@ID != $main/@ID]"/>
  <xsl:variable name="conditions" select="/mets/amdSec/rightsMD//accessCondition
      | /mets/dmdSec[not(.//mods/*[not(self::accessCondition or self::recordInfo)])]//accessCondition"/>

  <xsl:template match="/">
    <xsl:variable name="own"><xsl:for-each select="($main//mods)[1]"><xsl:call-template name="key"/></xsl:for-each></xsl:variable>
    <xsl:variable name="key" select="concat($own, mets/@OBJID[$own = ''])"/>
    <records>
      <record key="{$key}">
        <xsl:apply-templates select="($main//mods)[1] | $conditions"/>
        <identifier><xsl:value-of select="mets/@OBJID[contains(., ':') and not(contains(., '://'))][$key != '']"/></identifier>
        <xsl:apply-templates select="mets/fileSec//file[not(key('pointer', @ID)/ancestor::div[key('titled', @DMDID)/@ID != $main/@ID])]"/>
      </record>
      <xsl:for-each select="$parts">
        <xsl:variable name="whole" select="ancestor::div[key('titled', @DMDID)/@ID != $main/@ID][1]"/>
        <record part_key="{@DMDID}" parent_key="{concat($whole/@DMDID, substring($key, 1, 9999 * not($whole)))}">
          <xsl:apply-templates select="(key('titled', @DMDID)//mods)[1] | $conditions"/>
          <xsl:apply-templates select="key('file', (. | div[not(@DMDID)])/fptr//@FILEID)"/>
        </record>
      </xsl:for-each>
    </records>
  </xsl:template>

  <xsl:template match="file">
    <xsl:variable name="kinds" select="@kind | ancestor::fileGrp/@kind"/>
    <xsl:for-each select="FLocat/@href[starts-with(., 'http')]">
      <xsl:choose>
        <xsl:when test="$kinds = 'private'"><image internal="true"><xsl:value-of select="."/></image></xsl:when>
        <xsl:when test="$kinds = 'thumbnail'"><image kind="thumbnail"><xsl:value-of select="."/></image></xsl:when>
        <xsl:when test="starts-with(../../@MIMETYPE, 'image/')"><image><xsl:value-of select="."/></image></xsl:when>
        <xsl:when test="not(../../@MIMETYPE)"><link><xsl:value-of select="."/></link></xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
