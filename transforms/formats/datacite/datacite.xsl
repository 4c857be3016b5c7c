<?xml version="1.0" encoding="UTF-8"?>
<!-- DataCite kernel 3 and 4. docs/formats/other.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:template match="/*">
    <record key="{normalize-space(identifier)}">
      <identifier><xsl:value-of select="identifier"/></identifier>
      <xsl:apply-templates select="*/*"/>
      <agent role="publisher"><xsl:value-of select="publisher"/></agent>
      <xsl:for-each select="dates/date[@dateType = 'Created' or @dateType = 'Collected' or @dateType = 'Coverage']">
        <motif_date><xsl:value-of select="."/></motif_date>
      </xsl:for-each>
      <!-- A picture's year of publication is that of its deposit. -->
      <xsl:variable name="deposit" select="publicationYear[. >= 1995][../resourceType/@resourceTypeGeneral = 'Image']"/>
      <date><xsl:value-of select="publicationYear[not($deposit)]"/></date>
      <cataloguing date="{$deposit}"/>
      <work_type><xsl:value-of select="resourceType"/></work_type>
      <work_type><xsl:value-of select="resourceType/@resourceTypeGeneral"/></work_type>
      <xsl:for-each select="identifier[@identifierType = 'DOI']">
        <landing_page><xsl:if test="not(contains(., '://'))">https://doi.org/</xsl:if><xsl:value-of select="normalize-space()"/></landing_page>
      </xsl:for-each>
      <language><xsl:value-of select="language"/></language>
    </record>
  </xsl:template>

  <xsl:template match="alternateIdentifier"><other_identifier><xsl:value-of select="."/></other_identifier></xsl:template>

  <xsl:template match="title">
    <title language="{@lang}">
      <xsl:if test="@titleType"><xsl:attribute name="type">alternative</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </title>
  </xsl:template>

  <xsl:template match="creator | contributor">
    <agent role="{@contributorType}" default_role="creator" uri="{nameIdentifier[contains(., '://')]}"
           id="{nameIdentifier}" authority="{nameIdentifier/@nameIdentifierScheme}">
      <xsl:if test="*/@nameType = 'Personal'"><xsl:attribute name="kind">person</xsl:attribute></xsl:if>
      <xsl:if test="*/@nameType = 'Organizational'"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:value-of select="creatorName | contributorName"/>
    </agent>
  </xsl:template>

  <xsl:template match="contributor[@contributorType = 'HostingInstitution']">
    <institution><xsl:value-of select="contributorName"/></institution>
  </xsl:template>
  <xsl:template match="contributor[@contributorType = 'RightsHolder']"><rights holder="{contributorName}"/></xsl:template>
  <xsl:template match="contributor[@contributorType = 'ContactPerson' or @contributorType = 'DataCurator' or @contributorType = 'DataManager']">
    <cataloguing><xsl:value-of select="contributorName"/></cataloguing>
  </xsl:template>

  <xsl:template match="description"><note><xsl:value-of select="."/></note></xsl:template>
  <xsl:template match="description[@descriptionType = 'Abstract']"><description><xsl:value-of select="."/></description></xsl:template>

  <xsl:template match="subject">
    <subject scheme="{@subjectScheme}" uri="{@valueURI}" language="{@lang}"><xsl:value-of select="."/></subject>
  </xsl:template>

  <xsl:template match="geoLocation">
    <place point="{geoLocationPoint[not(*)]}" latitude="{geoLocationPoint/pointLatitude}" longitude="{geoLocationPoint/pointLongitude}">
      <xsl:value-of select="geoLocationPlace"/>
    </place>
  </xsl:template>

  <xsl:template match="format | size"><material><xsl:value-of select="."/></material></xsl:template>
  <xsl:template match="rights"><rights uri="{@rightsURI[starts-with(., 'http')]}"><xsl:value-of select="."/></rights></xsl:template>

  <xsl:template match="relatedIdentifier">
    <related_work relation="{@relationType}" identifier="{self::*[not(contains(., '://'))]}" uri="{self::*[contains(., '://')]}"/>
  </xsl:template>
  <xsl:template match="relatedIdentifier[@relationType = 'IsPartOf']"><part_of><xsl:value-of select="."/></part_of></xsl:template>
  <xsl:template match="relatedIdentifier[@relationType = 'HasPart']"><has_part><xsl:value-of select="."/></has_part></xsl:template>

  <xsl:template match="date"/>
  <xsl:template match="*"><unmapped name="{local-name()}"><xsl:value-of select="."/></unmapped></xsl:template>
</xsl:stylesheet>
