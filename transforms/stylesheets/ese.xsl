<?xml version="1.0" encoding="UTF-8"?>
<!-- ESE, with the Norwegian ABM extension and the fields of an RSS item around it.
     docs/formats/ese.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:import href="ese-fields.xsl"/>

  <xsl:template match="/*">
    <record key="{normalize-space(eu.uri | rss.guid)}">
      <xsl:call-template name="fields"/>
      <!-- Arkivportalen gives the level of description as the type. -->
      <xsl:if test="abm.contentProvider">
        <level><xsl:value-of select="dc.type[contains(' Arkiv Arkivdel Serie Stykke Mappe ', concat(' ', normalize-space(), ' '))]"/></level>
      </xsl:if>
      <xsl:call-template name="place"/>
    </record>
  </xsl:template>

  <!-- County, municipality, named place and point together name one place. -->
  <xsl:template name="place">
    <xsl:variable name="wider" select="(abm.municipality | abm.county | abm.country)[normalize-space()]"/>
    <xsl:variable name="several" select="abm.municipality[2] or abm.county[2]"/>
    <xsl:variable name="named" select="abm.namedPlace[normalize-space()]"/>
    <place latitude="{abm.lat}" longitude="{abm.long}" point="{dc.spatial[contains(., 'POINT')] | abm.latLong | abm.geo}">
      <xsl:for-each select="$named[1] | $wider[not($several)]">
        <xsl:sort data-type="number" select="count(self::abm.municipality) + 2 * count(self::abm.county) + 3 * count(self::abm.country)"/>
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:value-of select="normalize-space()"/>
      </xsl:for-each>
    </place>
    <xsl:for-each select="$named[position() > 1] | $wider[$several]"><place><xsl:value-of select="."/></place></xsl:for-each>
  </xsl:template>
  <xsl:template match="dc.spatial[contains(., 'POINT')] | abm.namedPlace | abm.municipality | abm.county | abm.country
                       | abm.municipalityNr | abm.countyNr | abm.lat | abm.long | abm.latLong | abm.geo"/>

  <xsl:template match="abm.introduction"><description><xsl:value-of select="."/></description></xsl:template>
  <xsl:template match="abm.category"><subject packed="true"><xsl:value-of select="."/></subject></xsl:template>
  <xsl:template match="abm.classification"><classification><xsl:value-of select="."/></classification></xsl:template>

  <xsl:template match="abm.image | abm.media">
    <xsl:apply-templates select="abm.imageUri | abm.thumbnailUri"/>
    <xsl:for-each select="self::abm.image[normalize-space(dc.description)]">
      <note>
        <xsl:value-of select="dc.description"/>
        <xsl:if test="normalize-space(dc.creator)"><xsl:value-of select="concat(' (', normalize-space(dc.creator), ')')"/></xsl:if>
      </note>
    </xsl:for-each>
  </xsl:template>
  <xsl:template match="abm.imageUri"><image kind="full"><xsl:value-of select="."/></image></xsl:template>
  <xsl:template match="abm.thumbnailUri"><image kind="thumbnail"><xsl:value-of select="."/></image></xsl:template>

  <!-- An item's own fields count where Dublin Core's are missing. pubDate is the feed's. -->
  <xsl:template match="rss.title[not(../dc.title)]"><title><xsl:value-of select="."/></title></xsl:template>
  <xsl:template match="rss.description[not(../dc.description)]"><description><xsl:value-of select="."/></description></xsl:template>
  <xsl:template match="rss.link[not(../eu.isShownAt)]"><landing_page><xsl:value-of select="."/></landing_page></xsl:template>
  <xsl:template match="rss.category"><subject><xsl:value-of select="."/></subject></xsl:template>
  <xsl:template match="rss.guid"><other_identifier><xsl:value-of select="."/></other_identifier></xsl:template>
  <xsl:template match="rss.enclosure[starts-with(@type, 'image')][not(@url = ../eu.isShownBy)]">
    <image kind="thumbnail"><xsl:value-of select="@url"/></image>
  </xsl:template>
  <xsl:template match="rss.title | rss.description | rss.link | rss.enclosure | rss.pubDate"/>
</xsl:stylesheet>
