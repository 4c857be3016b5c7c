<?xml version="1.0" encoding="UTF-8"?>
<!-- Adlib and Axiell XML, as __init__.py readies it. docs/formats/adlib.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="cdwa-common.xsl"/>

  <xsl:variable name="picture" select="string(/*/@picture)"/>
  <xsl:variable name="ticked" select="' x X 1 true True yes Yes ja Ja '"/>
  <xsl:variable name="unticked" select="'  0 false False no No nee Nee '"/>

  <!-- An object's number can be changed, and its priref cannot. -->
  <xsl:template match="/*">
    <record key="{(@priref | priref)[1]}">
      <xsl:apply-templates select="*"/>
      <xsl:call-template name="motif-date"/>
      <xsl:call-template name="copy"/>
      <xsl:if test="@deleted = 'true' or @deleted = 'True'"><rights restricted="yes" scope="record"/></xsl:if>
      <cataloguing date="{@created | @creation}"/>
      <work_type><xsl:value-of select="$picture"/></work_type>
    </record>
  </xsl:template>

  <xsl:template match="*"/>

  <xsl:template match="number"><identifier><xsl:value-of select="."/></identifier></xsl:template>
  <xsl:template match="other_number"><other_identifier><xsl:value-of select="."/></other_identifier></xsl:template>
  <xsl:template match="institution | level | description | note | classification | unmapped">
    <xsl:element name="{name()}"><xsl:copy-of select="@scheme | @name"/><xsl:value-of select="."/></xsl:element>
  </xsl:template>
  <xsl:template match="title"><title type="{@type}"><xsl:value-of select="."/></title></xsl:template>
  <xsl:template match="translated_title"><title type="alternative"><xsl:value-of select="."/></title></xsl:template>
  <xsl:template match="whole | collection[not(../whole)]"><part_of><xsl:value-of select="."/></part_of></xsl:template>
  <xsl:template match="part"><has_part><xsl:value-of select="."/></has_part></xsl:template>

  <!-- As in the other museum formats, the maker of a thing is not the maker of its picture. -->
  <xsl:template match="maker">
    <xsl:variable name="element">
      <xsl:call-template name="maker-element">
        <xsl:with-param name="picture" select="concat($picture, substring('untyped', 1, 7 * not(../type)))"/>
        <xsl:with-param name="kind" select="@kind"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:element name="{$element}">
      <xsl:call-template name="maker-role">
        <xsl:with-param name="picture" select="$picture"/>
        <xsl:with-param name="kind" select="@kind"/>
        <xsl:with-param name="term" select="@role"/>
      </xsl:call-template>
      <xsl:if test="not(../type) and @kind = ''"><xsl:attribute name="role"><xsl:value-of select="@role"/></xsl:attribute></xsl:if>
      <xsl:copy-of select="(@born | @died)[. != '0' and . != '?']"/>
      <xsl:attribute name="comment"><xsl:value-of select="@qualifier"/></xsl:attribute>
      <xsl:value-of select="."/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="person_shown"><depicted role="depicted"><xsl:value-of select="."/></depicted></xsl:template>
  <xsl:template match="subject | association"><subject><xsl:value-of select="."/></subject></xsl:template>
  <xsl:template match="subject[@kind = 'place'] | place_shown"><place><xsl:value-of select="."/></place></xsl:template>
  <xsl:template match="place_made">
    <place>
      <xsl:if test="$picture != 'photograph' or ../maker/@kind = 'handler'"><xsl:attribute name="role">place of origin</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </place>
  </xsl:template>

  <!-- A precision is a word such as "circa" or "before". A start with no end is a single date. -->
  <xsl:template name="motif-date">
    <xsl:variable name="from" select="normalize-space(concat(made_from[1]/@precision[. != 'exact'], ' ', made_from))"/>
    <xsl:variable name="to" select="normalize-space(concat(made_to[1]/@precision[. != 'exact'], ' ', made_to))"/>
    <xsl:choose>
      <xsl:when test="made_from and (not(made_to) or made_from[1] = made_to[1])"><motif_date><xsl:value-of select="$from"/></motif_date></xsl:when>
      <xsl:when test="made_to"><motif_date from="{$from}" to="{$to}"/></xsl:when>
    </xsl:choose>
    <xsl:if test="shown_from and $picture = 'photograph'">
      <motif_date from="{shown_from}" to="{shown_to | shown_from[not(../shown_to)]}"/>
    </xsl:if>
    <xsl:for-each select="period"><motif_date><xsl:value-of select="."/></motif_date></xsl:for-each>
  </xsl:template>

  <xsl:template name="copy">
    <copy>
      <xsl:for-each select="technique | material | condition | location">
        <xsl:element name="{name()}"><xsl:value-of select="."/></xsl:element>
      </xsl:for-each>
      <xsl:variable name="own" select="dimension[@kind != 'surround']"/>
      <dimensions>
        <xsl:for-each select="$own[string(@part) = string($own[1]/@part)]">
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:value-of select="normalize-space(concat(@type, ' ', ., ' ', @unit))"/>
        </xsl:for-each>
      </dimensions>
      <xsl:for-each select="size"><dimensions><xsl:value-of select="."/></dimensions></xsl:for-each>
    </copy>
  </xsl:template>

  <xsl:template match="rights"><rights may_be_holder="true"><xsl:value-of select="."/></rights></xsl:template>
  <xsl:template match="holder"><rights holder="{.}"/></xsl:template>
  <xsl:template match="access"><rights asks="conditions" field="{@field}"><xsl:value-of select="."/></rights></xsl:template>
  <xsl:template match="published">
    <rights asks="public" field="{@field}"><xsl:value-of select="."/><xsl:if test=". = ''">no</xsl:if></rights>
  </xsl:template>
  <xsl:template match="excluded">
    <rights asks="withheld" field="{@field}"><xsl:value-of select="."/></rights>
  </xsl:template>
  <xsl:template match="internal_note"><admin_note><xsl:value-of select="."/></admin_note></xsl:template>

  <xsl:template match="file">
    <image>
      <xsl:if test="contains(., '\') or @published[not(contains($ticked, concat(' ', ., ' ')))]
                    or @excluded[not(contains($unticked, concat(' ', ., ' ')))]">
        <xsl:attribute name="internal">true</xsl:attribute>
      </xsl:if>
      <xsl:value-of select="."/>
    </image>
  </xsl:template>

  <xsl:template match="type"><work_type><xsl:value-of select="."/></work_type></xsl:template>
  <xsl:template match="page"><link><xsl:value-of select="self::*[starts-with(., 'http')]"/></link></xsl:template>
  <xsl:template match="related">
    <related_work relation="related" identifier="{.}"><xsl:value-of select="@title"/></related_work>
  </xsl:template>
</xsl:stylesheet>
