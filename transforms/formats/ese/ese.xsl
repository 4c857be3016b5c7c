<?xml version="1.0" encoding="UTF-8"?>
<!-- ESE, with the Norwegian ABM extension and the fields of an RSS item around it.
     docs/formats/ese.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns="urn:lysbord:foto:1"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:abm="http://abmu.org/abm"
    xmlns:dcterms="http://purl.org/dc/terms/"
    xmlns:edm="http://www.europeana.eu/schemas/edm/"
    exclude-result-prefixes="abm dcterms edm">
  <xsl:import href="ese-fields.xsl"/>

  <!-- Arkivportalen gives the level of description as the type. -->
  <xsl:variable name="archival-level" select="
    /*[abm:contentProvider]/dcterms:type[contains(' Arkiv Arkivdel Serie Stykke Mappe ', concat(' ', normalize-space(), ' '))]"/>

  <xsl:template match="/"><xsl:apply-templates select="*" mode="record"/></xsl:template>

  <xsl:template match="*" mode="record">
    <record key="{normalize-space(edm:uri | guid)}">
      <xsl:apply-templates select="*"/>
      <level><xsl:value-of select="$archival-level"/></level>
      <xsl:call-template name="place"/>
    </record>
  </xsl:template>

  <!-- County, municipality, named place and point together name one place. -->
  <xsl:template name="place">
    <xsl:variable name="wider" select="(abm:municipality | abm:county | abm:country)[normalize-space()]"/>
    <xsl:variable name="several" select="abm:municipality[2] or abm:county[2]"/>
    <xsl:variable name="named" select="abm:namedPlace[normalize-space()]"/>
    <place latitude="{abm:lat}" longitude="{abm:long}" point="{point | abm:latLong | abm:geo}">
      <xsl:for-each select="$named[1] | $wider[not($several)]">
        <xsl:sort data-type="number" select="count(self::abm:municipality) + 2 * count(self::abm:county) + 3 * count(self::abm:country)"/>
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:value-of select="normalize-space()"/>
      </xsl:for-each>
    </place>
    <xsl:for-each select="$named[position() > 1] | $wider[$several]"><place><xsl:value-of select="."/></place></xsl:for-each>
  </xsl:template>
  <xsl:template match="point | abm:namedPlace | abm:municipality | abm:county | abm:country
                       | abm:municipalityNr | abm:countyNr | abm:lat | abm:long | abm:latLong | abm:geo"/>

  <xsl:template match="abm:contentProvider">
    <institution><xsl:value-of select="self::*[not(../edm:dataProvider or . = ../edm:provider)]"/></institution>
  </xsl:template>
  <xsl:template match="dcterms:source[. = ../abm:contentProvider]"/>
  <xsl:template match="dcterms:creator">
    <xsl:choose>
      <xsl:when test="$archival-level"><agent role="archive_creator" packed="true"><xsl:value-of select="."/></agent></xsl:when>
      <xsl:otherwise><xsl:apply-imports/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
  <xsl:template match="abm:aboutPerson"><depicted role="depicted" packed="true"><xsl:value-of select="."/></depicted></xsl:template>
  <xsl:template match="abm:type"><work_type><xsl:value-of select="."/></work_type></xsl:template>
  <xsl:template match="abm:digitised"><cataloguing date="{.}"/></xsl:template>
  <xsl:template match="dcterms:created[. = ../abm:digitised]"/>
  <xsl:template match="abm:introduction"><description><xsl:value-of select="."/></description></xsl:template>
  <xsl:template match="abm:category"><subject packed="true"><xsl:value-of select="."/></subject></xsl:template>
  <xsl:template match="abm:classification"><classification><xsl:value-of select="."/></classification></xsl:template>

  <xsl:template match="abm:image | abm:media">
    <xsl:apply-templates select="abm:imageUri | abm:thumbnailUri"/>
    <xsl:for-each select="self::abm:image[normalize-space(dcterms:description)]">
      <note>
        <xsl:value-of select="dcterms:description"/>
        <xsl:if test="normalize-space(dcterms:creator)"><xsl:value-of select="concat(' (', normalize-space(dcterms:creator), ')')"/></xsl:if>
      </note>
    </xsl:for-each>
  </xsl:template>
  <xsl:template match="abm:imageUri"><image kind="full"><xsl:value-of select="."/></image></xsl:template>
  <xsl:template match="abm:thumbnailUri"><image kind="thumbnail"><xsl:value-of select="."/></image></xsl:template>

  <!-- Memorix image banks add the institution's own fields, which may be private. -->
  <xsl:template match="*[local-name() = 'MEMORIX']">
    <xsl:for-each select="*[@name]">
      <xsl:variable name="name" select="translate(@name, 'ACIS', 'acis')"/>
      <xsl:choose>
        <xsl:when test="$name = 'signatuur' or $name = 'inventarisnummer' or $name = 'catalogusnummer'">
          <identifier><xsl:value-of select="*"/></identifier>
        </xsl:when>
        <xsl:when test="starts-with($name, 'auteursrecht')"><rights><xsl:value-of select="*"/></rights></xsl:when>
        <xsl:when test="normalize-space()"><unmapped name="MEMORIX {@name}"><xsl:value-of select="."/></unmapped></xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- An item's own fields count where Dublin Core's are missing. pubDate is the feed's. -->
  <xsl:template match="title[not(../dcterms:title)]"><title><xsl:value-of select="."/></title></xsl:template>
  <xsl:template match="description[not(../dcterms:description)]"><description><xsl:value-of select="."/></description></xsl:template>
  <xsl:template match="link[not(../edm:isShownAt)]"><landing_page><xsl:value-of select="."/></landing_page></xsl:template>
  <xsl:template match="category"><subject><xsl:value-of select="."/></subject></xsl:template>
  <xsl:template match="guid"><other_identifier><xsl:value-of select="."/></other_identifier></xsl:template>
  <xsl:template match="enclosure[starts-with(@type, 'image')][not(@url = ../edm:isShownBy)]">
    <image kind="thumbnail"><xsl:value-of select="@url"/></image>
  </xsl:template>
  <xsl:template match="title | description | link | enclosure | pubDate"/>
</xsl:stylesheet>
