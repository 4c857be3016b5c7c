<?xml version="1.0" encoding="UTF-8"?>
<!-- The digital objects of an EAD unit, and its page at the archive. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 21. Images. A digital object is as often a viewer's page as a picture. -->

  <xsl:template match="daogrp | daoset">
    <xsl:apply-templates select="dao | daoloc"/>
  </xsl:template>

  <xsl:template match="dao | daoloc">
    <xsl:variable name="role" select="translate(concat(@role, @linkrole, @localtype, ' ', @label, ' ',
        @title[. = 'thumbnail' or . = 'manifest']), $upper, $lower)"/>
    <xsl:choose>
      <xsl:when test="@role = 'SERVICE'"/><!-- The address of an image server as a whole. -->
      <xsl:when test="contains($role, 'thumb')">
        <image kind="thumbnail"><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="contains($role, 'manifest') or contains($role, 'iiif')">
        <image kind="iiif"><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="starts-with($role, 'image/') or contains($role, 'image-master')">
        <image><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="contains($role, 'audio') or contains($role, 'video') or contains($role, 'text') or contains($role, 'pdf')">
        <xsl:if test="contains(@href, '//')"><link><xsl:value-of select="@href"/></link></xsl:if>
      </xsl:when>
      <xsl:when test="@show = 'embed' and translate(@actuate, $upper, $lower) = 'onload'">
        <image><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="contains(@href, '//')"><link label="{@label | @title}"><xsl:value-of select="@href"/></link></xsl:when>
      <xsl:otherwise><image><xsl:value-of select="@href"/></image></xsl:otherwise>
    </xsl:choose>
    <xsl:for-each select="(. | parent::daogrp | parent::daoset)/*[self::daodesc or self::descriptivenote]">
      <aside><xsl:apply-templates mode="text"/></aside>
    </xsl:for-each>
    <xsl:for-each select="@title | @linktitle | @label"><aside><xsl:value-of select="."/></aside></xsl:for-each>
  </xsl:template>

  <!-- In apeEAD, another finding aid that is just a link is the unit's page at the archive. -->
  <xsl:template match="otherfindaid">
    <xsl:variable name="link" select="p/extref[starts-with(@href, 'http')]"/>
    <xsl:choose>
      <xsl:when test="$link and @encodinganalog = '3.4.5' and not(../did/dao)
                      and normalize-space() = normalize-space($link)">
        <landing_page><xsl:value-of select="$link/@href"/></landing_page>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="note"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
